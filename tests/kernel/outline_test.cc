// Outlines from blades and from SVG paths, and the apertures that they make.
#include "kernel/outline.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>
#include <utility>

#include "kernel/kernel.h"
#include "kernel/text.h"
#include "tests/support/property.h"

namespace phasor::kernel {
namespace {

using std::numbers::pi;
using test::any_int;
using test::any_real;

Aperture aperture_of(std::string_view path) { return {parse_outline(path), 0.02, 0.3}; }

template <typename Visit>
void for_each_point(double reach, double pitch, const Visit& visit) {
  const int steps = static_cast<int>(reach / pitch);
  for (int y = -steps; y < steps; ++y) {
    for (int x = -steps; x < steps; ++x) visit(pitch * Point(x + 0.5, y + 0.5));
  }
}

/// The most by which two apertures' distances differ, within the unit square's circle and near it.
double mismatch(const Aperture& a, const Aperture& b) {
  double most = 0;
  for_each_point(0.9, 0.05,
                 [&](Point p) { most = std::max(most, std::abs(a.distance(p) - b.distance(p))); });
  return most;
}

std::string refusal(const std::string& outline) {
  try {
    make_kernel({.quality = Quality::kDraft, .outline = outline});
  } catch (const TextError& error) {
    return error.what();
  }
  return "accepted";
}

void expect_centred_with_the_discs_area(const Aperture& aperture) {
  constexpr double kPitch = 0.02;
  double area = 0;
  Point moment;
  for_each_point(aperture.outer_radius() + 0.1, kPitch, [&](Point p) {
    const double open = std::clamp(0.5 - aperture.distance(p) / kPitch, 0.0, 1.0) * kPitch * kPitch;
    area += open;
    moment += open * p;
  });
  EXPECT_NEAR(area / pi, 1, 0.01);
  EXPECT_LT(std::abs(moment) / area, 0.003);
}

TEST(Blades, HaveTheDistancesOfARegularPolygon) {
  for (const int blades : {3, 4, 7, 16}) {
    const Aperture aperture = make_kernel({.blades = blades}).aperture;
    const double inner = std::sqrt(pi / blades / std::tan(pi / blades));
    EXPECT_NEAR(aperture.inner_radius(), inner, 1e-3);
    EXPECT_NEAR(aperture.outer_radius(), inner / std::cos(pi / blades), 1e-6);
    for_each_point(inner, 0.07, [&](Point p) {
      double expected = -inner;
      for (int i = 0; i < blades; ++i) {  // A corner is at the top.
        const Point normal = std::polar(1.0, (2 * i + 1) * pi / blades - pi / 2);
        expected = std::max(expected, dot(p, normal) - inner);
      }
      if (expected > 0) return;
      EXPECT_NEAR(aperture.distance(p), expected, 0.015) << blades << " blades at " << p;
    });
  }
}

TEST(Blades, KeepTheirAreaAndCentreAtAnyCurvature) {
  for (const int blades : {3, 5, 16}) {
    for (const double curvature : {-1.0, -0.4, 0.0, 1e-9, 0.6}) {
      SCOPED_TRACE(testing::Message() << blades << " blades at " << curvature);
      expect_centred_with_the_discs_area({blade_outline(blades, curvature), 0.02, 0.1});
    }
  }
}

TEST(Blades, RoundOffToADisc) {
  EXPECT_LT(mismatch({blade_outline(5, 0.999), 0.02, 0.3}, {}), 0.003);
  EXPECT_TRUE(make_kernel({.blades = 5, .curvature = 1}).aperture.round());
  EXPECT_TRUE(make_kernel({.blades = 2}).aperture.round());
}

TEST(Outline, IsScaledAndCentredWhateverItsLoops) {
  for (const std::string_view path : std::initializer_list<std::string_view>{
           kHeart, kStar, "M1000 1000h3v1h-3z",
           "M0 0h4v4h-4z M1 1v2h2v-2z",      // With a hole.
           "M0 0h4v4h-4z M2 2h4v4h-4z",      // Overlapping.
           "M0 0h4v4h-4z M4 0h4v4h-4z",      // Side by side.
           "M0 0L4 4V0L0 4z",                // Crossed, so that signed areas cancel.
           "M0 -10L6 8L-10 -3H10L-6 8z"}) {  // A pentagram.
    SCOPED_TRACE(path);
    expect_centred_with_the_discs_area(aperture_of(path));
  }
  EXPECT_GT(aperture_of("M0 0h4v4h-4z M1 1v2h2v-2z").distance(0), 0.4);
}

TEST(Outline, ReadsEveryWayToWriteTheSameShape) {
  const std::pair<const char*, const char*> alike[] = {
      {"M0 0L4 0L4 2L0 2Z", "m7,7 4,0 0,2-4,0"},
      {"M0 0L4 0L4 2L0 2Z", "\n M.0.0H.4e1V+2h-4z "},
      {"M0 0L4 0L4 2L0 2Z", "M0 0h2v2h-2zm2 0h2v2h-2z"},
      {"M0 0L4 0L4 2L0 2Z", "M0 0A0 0 0 0 0 4 0V2H0"},
      {"M0 0C0 -2 2 -3 3 -3C4 -3 6 -1 6 2Z", "m0 0c0-2 2-3 3-3s3 2 3 5z"},
      {"M0 0Q1 -3 3 -3Q5 -3 6 2Z", "m0 0q1-3 3-3t3 5z"},
      {"M0 0Q3 -6 6 0Z", "M0 0C2 -4 4 -4 6 0Z"},
      {"M0 0A1 1 0 0 1 2 0Z", "M0 0a.1.1 0 012 0z"},
      {"M0 0A2 1 90 0 1 2 0Z", "M0 0A1 2 0 0 1 2 0Z"}};
  for (const auto& [plain, other] : alike)
    EXPECT_LT(mismatch(aperture_of(plain), aperture_of(other)), 0.005) << other;
}

TEST(Outline, DrawsArcsOnTheSideThatTheirFlagsName) {
  EXPECT_LT(mismatch(aperture_of("M5 0A5 5 0 0 1 0 5A5 5 0 1 1 5 0"), {}), 0.003);
  // A dome: flat below, so its lower corners are open and its upper ones are not.
  const Aperture dome = aperture_of("M0 0A1 1 0 0 1 2 0Z");
  EXPECT_LT(dome.distance({1.2, 0.5}), 0);
  EXPECT_GT(dome.distance({1.2, -0.5}), 0);
}

TEST(Outline, OverridesBlades) {
  const std::string heart(kHeart);
  EXPECT_EQ(make_kernel({.blades = 5, .outline = heart}), make_kernel({.outline = heart}));
  EXPECT_EQ(make_kernel({.blades = 5, .outline = " \n"}), make_kernel({.blades = 5}));
}

TEST(Outline, IsRefusedWithTheCause) {
  std::string many_curves = "M0 0";
  while (many_curves.size() < 4000) many_curves += "c0 9 9 9 9 0 0-9-9-9-9 0";
  std::string many_crossings = "M";
  for (int i = 0; i < 201; ++i) {
    const Point corner = std::polar(999.0, i * 2 * pi * 100 / 201);
    many_crossings += std::to_string(corner.real()) + ' ' + std::to_string(corner.imag()) + ' ';
  }
  const std::pair<std::string, const char*> cases[] = {
      {"<path d='M0 0h1v1z'/>", "which starts with M, at character 1"},
      {"M0 0L1 0X1 1", "no such command, at character 9"},
      {"M0 0L1 0 1", "L needs another number, but the text ends"},
      {"M0 0h1v1z 3", "Z takes no numbers"},
      {"M0 0A1 1 0 2 0 1 1", "A needs a flag of 0 or 1"},
      {"M0 0h1e99v1z", "is out of range"},
      {"M0 0", "encloses no area"},
      {"M0 0L1 1 2 2Z", "encloses no area"},
      {"M0 0h100v1h-100z", "too thin"},
      {'M' + std::string(kMaxTextLength, '1'), "characters pass the limit of 8192"},
      {many_curves, "pass the limit of 4096"},
      {many_crossings, "crosses itself more than 4096 times"}};
  for (const auto& [text, cause] : cases) {
    const std::string message = refusal(text);
    EXPECT_TRUE(message.starts_with("outline: ")) << message;
    EXPECT_NE(message.find(cause), std::string::npos) << message;
  }
}

TEST(Outline, AnyPolygonIsRefusedOrHasTheDiscsArea) {
  test::expect_always([] {
    std::string path = "M";
    for (int i = 2 * any_int(3, 7); i > 0; --i) path += std::to_string(any_int(0, 4)) + ' ';
    try {
      const Aperture aperture(parse_outline(path), 0.04, 0.1);
      const Point offset(any_real(0, 0.03), any_real(0, 0.03));
      double area = 0;
      for_each_point(aperture.outer_radius() + 0.1, 0.03, [&](Point p) {
        area += std::clamp(0.5 - aperture.distance(p + offset) / 0.03, 0.0, 1.0) * 0.03 * 0.03;
      });
      RC_ASSERT(std::abs(area / pi - 1) < 0.03);
    } catch (const TextError& error) {
      RC_ASSERT(std::string(error.what()).starts_with("outline: it "));
    }
  });
}

}  // namespace
}  // namespace phasor::kernel
