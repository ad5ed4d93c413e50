// Depth of field against its plain reference.
#include "tests/engine/depth/reference.h"

#include <cmath>

#include "tests/engine/blur.h"
#include "tests/support/property.h"

namespace phasor::test {
namespace {

const Rect kSmall = {{-10, 66}, {20, 72}};

/// A backdrop that fills whole cells, a sloping floor, a disc with a soft outline and a hard bar.
double still_life(int x, int y) {
  if (x >= 50 && x < 57) return 0.95;
  const double behind = y < 64 ? 0.23 : 0.23 + 0.021 * (y - 63);
  return std::lerp(behind, 0.71, std::clamp((14.3 - std::hypot(x - 26, y - 48)) / 3.1, 0.0, 1.0));
}

void expect_as_reference(const Picture& picture, const lens::Lens& lens, const depth::Focus& focus,
                         double tolerance) {
  const Picture depth = paint_map(kSmall, still_life);
  const Picture expected = reference_depth_of_field(picture, depth, lens, focus);
  ASSERT_GT(difference(expected, picture), 0.3);
  on_every_target(
      [&] { EXPECT_LT(difference(by_depth(picture, depth, lens, focus), expected), tolerance); });
}

TEST(DepthReference, AgreesWhereverTheFocusIs) {
  for (const double focus : {0.23, 0.71, 1.0}) {
    SCOPED_TRACE(focus);
    expect_as_reference(noise(kSmall), lens_of(7), {static_cast<float>(focus)}, 2e-5);
  }
}

TEST(DepthReference, AgreesWithARangeAndAnInvertedMap) {
  expect_as_reference(noise(kSmall), lens_of(6, {kernel::Quality::kDraft}), {0.2, 0.04, true},
                      2e-5);
}

TEST(DepthReference, NearlyAgreesWhereBandsAreOnCoarseGrids) {
  const Picture depth = paint_map(kSmall, still_life);
  const Picture picture = paint(kSmall, [&](int x, int y, int c) {
    return 0.45 + 0.15 * std::sin(x / 3.0 + c) * std::sin(y / 4.0) + 0.3 * depth(x, y) * (c - 1);
  });
  for (const double focus : {0.0, 0.5, 1.0}) {
    const lens::Lens lens = lens_of(22, {kernel::Quality::kDraft});
    const Picture expected = reference_depth_of_field(picture, depth, lens, {focus});
    on_every_target(
        [&] { EXPECT_GT(psnr(by_depth(picture, depth, lens, {focus}), expected), 50) << focus; });
  }
}

TEST(DepthReference, AgreesOnAnApertureThatIsTurnedInFront) {
  expect_as_reference(noise(kSmall), lens_of(9, {.quality = kernel::Quality::kDraft, .blades = 3}),
                      {0.4}, 5e-3);
}

TEST(DepthReference, AgreesOnTransparentAndTranslucentPixels) {
  Picture picture = noise(kSmall);
  for_each_pixel(
      kSmall, [&](int x, int y) { picture(x, y, 3) = std::clamp((x + y - 30) / 25.0, 0.0, 1.0); });
  expect_as_reference(picture, lens_of(11), {0.4}, 2e-5);
}

TEST(DepthReference, AgreesOnAPanoramaAsOnTheMiddleOfThreeCopies) {
  const Rect rect = {{0, 64}, kSmall.y};  // Whole cells, so that each copy is cut alike.
  const Rect wide = rect.grown({64, 0});
  const Picture picture = noise(rect);
  const Picture copies = paint(wide, [&](int x, int y, int c) { return picture(x & 63, y, c); });
  const auto depth = [](int x, int y) { return still_life((x + 30) & 63, y); };
  lens::Lens lens = lens_of(7);
  const Picture expected = reference_depth_of_field(copies, paint_map(wide, depth), lens, {0.4});
  lens.border = lens::Border::kPanorama;
  EXPECT_LT(difference(by_depth(picture, paint_map(rect, depth), lens, {0.4}), expected), 2e-5);
}

TEST(DepthReference, AgreesOnRandomBoxes) {
  expect_always([] {
    const Rect rect = {{-6, any_int(-5, 12)}, {25, any_int(26, 40)}};
    Picture depth(rect, 1, any_real(0, 1));
    for (int i = any_int(0, 3); i > 0; --i) {
      const Rect box =
          Rect{{0, any_int(1, 12)}, {0, any_int(1, 12)}}.shifted(any_int(-8, 8), any_int(22, 36)) &
          rect;
      if (!box.empty()) fill(depth.view().crop(box), any_real(0, 1));
    }
    const Picture picture = noise(rect, 4, false, any_int(1, 99));
    const lens::Lens lens = lens_of(any_real(0, 6), {kernel::Quality::kDraft});
    const depth::Focus focus = {static_cast<float>(any_real(0, 1))};
    RC_ASSERT(difference(by_depth(picture, depth, lens, focus),
                         reference_depth_of_field(picture, depth, lens, focus)) < 1e-4);
  });
}

}  // namespace
}  // namespace phasor::test
