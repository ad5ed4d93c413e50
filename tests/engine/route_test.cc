// The faster routes against the passes, and beside lights far brighter than the rest.
#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

#include "engine/convolution/convolution.h"
#include "engine/convolution/direct.h"
#include "engine/convolution/sparse.h"
#include "image/plane.h"
#include "tests/engine/blur.h"
#include "tests/support/property.h"
#include "tests/support/threads.h"

namespace phasor::test {
namespace {

using convolution::Convolution;
using convolution::Route;

Picture bokeh_by(Route route, const Picture& picture, lens::Lens lens) {
  lens.route = route;
  return bokeh(picture, lens);
}

/// The largest difference, as a share of the expected value or of `floor`, whichever is more.
double relative_error(const Picture& found, const Picture& expected, double floor) {
  double most = 0;
  for (std::size_t i = 0; i < found.values.size(); ++i) {
    const double error = std::abs(found.values[i] - expected.values[i]);
    if (std::isnan(error)) return error;
    most = std::max(most, error / std::max<double>(expected.values[i], floor));
  }
  return most;
}

/// Thin rings of light on a dark ground, as in OpenEXR's test picture BrightRings.
Picture bright_rings(double light, double ground) {
  return paint(sized(260, 200), [=](int x, int y, int /*channel*/) {
    const double distance = std::hypot(x - 70, y - 60);
    return distance < 45 && std::fmod(distance, 14) < 3 ? light : ground;
  });
}

TEST(Route, IsDirectForSmallKernelsOnly) {
  const kernel::Kernel disc = kernel::make_kernel({});
  const auto taps = [&](double radius) { return sample(disc, {radius}, {radius}); };
  EXPECT_EQ(Convolution(taps(6)).route(), Route::kPasses);
  EXPECT_EQ(Convolution(taps(20)).route(), Route::kFourier);
  EXPECT_EQ(Convolution(taps(20), Route::kPasses).route(), Route::kPasses);
  EXPECT_EQ(Convolution(to_table(taps(2)), Route::kPasses).route(), Route::kTable);
  EXPECT_EQ(Convolution(to_table(taps(8))).route(), Route::kFourier);
}

TEST(Route, AnyGivesWhatThePassesDo) {
  expect_always([] {
    const Picture picture = noise(sized(any_int(1, 200), any_int(1, 120)), 2);
    lens::Lens lens = lens_of(std::exp(any_real(-1, 4.5)), {.components = any_int(1, 7)});
    lens.aspect = std::exp2(any_real(-2, 2));
    lens.border = lens::Border::kWrap;
    const Route route = *rc::gen::element(Route::kTable, Route::kFourier);
    RC_ASSERT(difference(bokeh_by(route, picture, lens), bokeh_by(Route::kPasses, picture, lens)) <
              3e-6);
  });
}

// Each reach has code of its own, until the sums no longer fit in the registers.
TEST(FoldedTable, GivesThePlainSumsAtEveryReach) {
  const Rect rect = sized(37, 45);
  for (int reach = 0; reach <= 14; ++reach) {
    const Picture weights = noise(sized(reach + 1, reach + 1), 1, true);
    const kernel::Taps taps = {reach, reach, reach + 1, true, {}, weights.values};
    const Picture grain = noise(rect.grown({reach, reach}), 1, true);
    // Blank rows are skipped, but not those with one sample at the end of a vector's reach.
    const Picture source = paint_map(grain.rect, [&](int x, int y) {
      return y < 10 || (y > 20 && x == 2 * (y - 30)) ? grain(x, y) : 0;
    });
    const Picture expected = paint_map(rect, [&](int x, int y) {
      double sum = 0;
      for_each_pixel(weights.rect, [&](int i, int j) {
        sum += weights(i, j) * (0.0 + source(x - i, y - j) + source(x + i, y - j) +
                                source(x - i, y + j) + source(x + i, y + j));
      });
      return sum;
    });
    Plane in(source.rect);
    copy(source.view(), in.view());
    on_every_target([&] {
      Picture out(rect, 1);
      convolution::convolve(taps, in.view(), out.view());
      EXPECT_LT(relative_error(out, expected, 1e-6), 2e-6) << "at a reach of " << reach;
    });
  }
}

// The sizes run through every radix, and the longest take several tiles.
TEST(Fourier, GivesTheTablesSumsAtAnySize) {
  const kernel::Table table = {3, 2, noise(sized(7, 5), 1, true).values};
  on_every_target([&] {
    for (const int length : {1, 9, 17, 30, 41, 58, 110, 250, 500, 1010, 2700}) {
      for (const Rect& rect : {sized(length, 11), sized(11, length)}) {
        const Picture source = noise(rect.grown({3, 2}), 1, true);
        Plane in(source.rect);
        copy(source.view(), in.view());
        const auto convolved = [&](Route route) {
          Picture out(rect, 1);
          Convolution(table, route)
              .apply(std::array{std::as_const(in).view()}, std::array{out.view()}, threads(2));
          return out;
        };
        EXPECT_LT(relative_error(convolved(Route::kFourier), convolved(Route::kTable), 1), 1e-6)
            << rect.x.size() << " by " << rect.y.size();
      }
    }
  });
}

TEST(BrightLights, LeaveNoNoiseInTheDark) {
  for (const double light : {1e3, 1e7, 1e12, 1e30}) {
    for (const int blades : {0, 7}) {
      SCOPED_TRACE(testing::Message() << light << " under " << blades << " blades");
      const lens::Lens lens = lens_of(14, {.blades = blades});
      const Picture rings = bright_rings(light, 0.01);
      const Picture found = bokeh_by(Route::kFourier, rings, lens);
      const Picture black = bokeh_by(Route::kFourier, bright_rings(light, 0), lens);
      double noise = 0;
      double on_black = 0;
      for_each_pixel(rings.rect, [&](int x, int y) {
        if (std::max(x - 70, y - 60) <= 45 + lens.margin().x) return;
        noise = std::max(noise, std::abs(found(x, y) - 0.01));
        on_black = std::max<double>(on_black, black(x, y));
      });
      EXPECT_LT(noise, 3e-8);
      EXPECT_EQ(on_black, 0);
      // A disc's ripple makes sums cancel, so there the passes are the less exact of the two.
      EXPECT_LT(relative_error(found, bokeh_by(Route::kTable, rings, lens),
                               blades > 0 ? 0.01 : 1e-4 * light),
                1e-5);
    }
  }
}

TEST(BrightLights, AgreeInAnyChunks) {
  const Picture rings = bright_rings(2000, 0.01);
  lens::Lens lens = lens_of(20, {.blades = 6});
  lens.cat_eye = 0.5;
  const Picture whole = bokeh(rings, lens);
  for (const Rect& chunk : cut(rings.rect, {90, 70}))
    EXPECT_LT(difference(bokeh(rings, lens, chunk), whole), 1e-5);
}

TEST(BrokenPixels, HarmNoNeighbour) {
  using Limits = std::numeric_limits<float>;
  Picture rings = bright_rings(1000, 0.5);
  Picture mended = rings;
  for (int x = 100; const float value : {Limits::quiet_NaN(), Limits::infinity()}) {
    rings(x += 60, 120) = value;
    mended(x, 120) = 0;
  }
  const lens::Lens lens = lens_of(20, {.blades = 7});
  EXPECT_EQ(difference(bokeh(rings, lens), bokeh(mended, lens)), 0);
}

TEST(SparseConvolution, AddsWhatPlainLoopsDoForFewLightsOrMany) {
  kernel::Table table = {9, 6, noise(sized(19, 13), 1).values};
  for (float& weight : table.weights) weight = weight < 0.3F ? 0 : weight / 100;
  const Rect rect = {{-7, 60}, {3, 50}};
  const Picture random = noise(rect);
  for (const double share : {0.003, 0.9}) {
    Plane in(rect);
    for_each_pixel(rect, [&](int x, int y) {
      *in.view().at(x, y) = random(x, y, 1) < share ? random(x, y) : 0;
    });
    on_every_target([&] {
      Plane out({{-20, 41}, {10, 70}});
      fill(out.view(), 1);
      convolution::SparseConvolution(table).add(in.view(), out.view());
      for_each_pixel(out.rect(), [&](int x, int y) {
        double sum = 1;
        for_each_pixel(Rect{{x, x + 1}, {y, y + 1}}.grown({9, 6}) & rect,
                       [&](int i, int j) { sum += *in.view().at(i, j) * table.at(x - i, y - j); });
        ASSERT_NEAR(*out.view().at(x, y), sum, 1e-5) << x << ", " << y << " at " << share;
      });
    });
  }
}

}  // namespace
}  // namespace phasor::test
