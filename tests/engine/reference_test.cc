// The fast code against its double-precision reference, and against itself however the work is cut
// up.
#include "tests/support/reference.h"

#include "tests/engine/blur.h"
#include "tests/support/property.h"
#include "tests/support/threads.h"

namespace phasor::test {
namespace {

using convolution::Route;
using kernel::Profile;
using lens::Border;

/// Runs `check` with the lens on its direct route and through the transform, on each target.
template <typename Check>
void on_every_route(lens::Lens lens, const Check& check) {
  for (const Route route :
       {lens.is_separable() ? Route::kPasses : Route::kTable, Route::kFourier}) {
    SCOPED_TRACE(testing::Message() << "route " << static_cast<int>(route));
    lens.route = route;
    on_every_target([&] { check(lens); });
  }
}

lens::Lens with_any_aperture(lens::Lens lens) {
  lens.kernel = kernel::make_kernel({.quality = kernel::Quality::kDraft,
                                     .profile = *rc::gen::element(Profile::kDisc, Profile::kRing),
                                     .blades = any_int(2, 9),
                                     .curvature = any_real(-0.5, 1)});
  lens.rotation = any_real(-180, 180);
  lens.cat_eye = std::max(any_real(-2, 1), 0.0);
  lens.fringe = any_int(0, 2) == 0 ? any_real(-1, 1) : 0;
  return lens;
}

struct Case {
  const char* name;
  double radius;
  kernel::Recipe recipe = {};
  double aspect = 1;
  Border border = Border::kContain;
  int channels = 4;
  bool translucent = false;
  double boost = 0;
};

// Between them: tables and factors, one group of terms and several, each axis direct and coarse.
const Case kCases[] = {
    {.name = "BelowOnePixel", .radius = 0.7},
    {.name = "SmallTable", .radius = 4.3, .translucent = true},
    {.name = "LargeTable", .radius = 17},
    {.name = "Factors", .radius = 23},
    {.name = "FewFactors", .radius = 13, .recipe = {.components = 2}, .channels = 2},
    {.name = "ManyFactors", .radius = 31, .recipe = {.components = 8}},
    {.name = "Coarse", .radius = 41.7, .translucent = true},
    {.name = "CoarseFactors",
     .radius = 61,
     .recipe = {.components = 4, .profile = Profile::kClassic},
     .channels = 2},
    {.name = "Huge", .radius = 400},
    {.name = "Tall", .radius = 20, .aspect = 3},
    {.name = "Wide", .radius = 20, .aspect = 0.3, .border = Border::kSpread},
    {.name = "Wrapped", .radius = 6, .border = Border::kWrap, .translucent = true},
    {.name = "WrappedManyTimes", .radius = 90, .border = Border::kWrap, .channels = 2},
    {.name = "Panorama", .radius = 8, .border = Border::kPanorama, .translucent = true},
    {.name = "CoarsePanorama", .radius = 90, .border = Border::kPanorama},
    {.name = "Spread", .radius = 9, .border = Border::kSpread},
    {.name = "BoostedRing", .radius = 11, .recipe = {.profile = Profile::kRing}, .boost = 0.4},
    {.name = "BoostedGrey", .radius = 5, .channels = 2, .translucent = true, .boost = 0.3},
    {.name = "BoostedCmyk", .radius = 27, .channels = 5, .translucent = true, .boost = 0.5},
};

class Reference : public testing::TestWithParam<Case> {};

TEST_P(Reference, AgreesOnEveryRouteAndTarget) {
  const Case& c = GetParam();
  const lens::Lens lens = {kernel::make_kernel(c.recipe), c.radius, c.aspect,
                           lens::Highlights::from_settings(c.boost, 0.9), c.border};
  Picture picture = noise({{-37, 38}, {-5, 48}}, c.channels, c.translucent);
  if (c.translucent) picture(3, 7) = -20;  // Out of gamut.
  const Rect area = c.border == Border::kSpread ? picture.rect.grown(lens.margin()) : picture.rect;
  const Picture expected = reference_blur(picture, lens, area);
  on_every_route(lens, [&](const lens::Lens& routed) {
    EXPECT_LT(difference(bokeh(picture, routed, area), expected), 5e-6);
  });
}

INSTANTIATE_TEST_SUITE_P(, Reference, testing::ValuesIn(kCases),
                         [](const auto& test) { return test.param.name; });

struct ApertureCase {
  const char* name;
  double radius;
  kernel::Recipe recipe = {};
  double aspect = 1;
  double rotation = 0;
  double cat_eye = 0;
  double fringe = 0;
  Border border = Border::kContain;
  int channels = 4;
  bool translucent = false;
  /// The reference integrates over a pixel more finely, and does not blend cat's eyes.
  double tolerance = 1e-4;
};

const ApertureCase kApertureCases[] = {
    {.name = "TinyTriangle", .radius = 1.3, .recipe = {.blades = 3}, .tolerance = 1e-3},
    {.name = "SmallPentagon", .radius = 3, .recipe = {.blades = 5}, .translucent = true},
    {.name = "Heptagon", .radius = 12, .recipe = {.blades = 7, .curvature = 0.3}, .rotation = 10},
    {.name = "CoarseBubble",
     .radius = 40,
     .recipe = {.profile = Profile::kBubble, .blades = 5, .curvature = -0.4},
     .rotation = -70,
     .channels = 2},
    {.name = "Heart",
     .radius = 7,
     .recipe = {.outline = std::string(kernel::kHeart)},
     .border = Border::kSpread},
    {.name = "TallStar",
     .radius = 19,
     .recipe = {.outline = std::string(kernel::kStar)},
     .aspect = 2.5,
     .border = Border::kWrap,
     .channels = 2},
    {.name = "TurnedOval", .radius = 9, .aspect = 3, .rotation = 35},
    {.name = "LyingOval", .radius = 9, .aspect = 3, .rotation = 90},
    {.name = "CoarseTurnedOval", .radius = 60, .aspect = 2, .rotation = -50, .channels = 2},
    {.name = "Fringe", .radius = 11, .fringe = 1, .translucent = true, .tolerance = 5e-6},
    {.name = "CoarseFringe", .radius = 45, .fringe = -0.6, .tolerance = 5e-6},
    {.name = "FringedInk",
     .radius = 6,
     .recipe = {.blades = 6},
     .fringe = -1,
     .channels = 5,
     .translucent = true},
    {.name = "CatEye", .radius = 5, .cat_eye = 0.8, .channels = 2, .tolerance = 1e-2},
    {.name = "CatEyedPanorama",
     .radius = 5,
     .cat_eye = 0.8,
     .fringe = 1,
     .border = Border::kPanorama,
     .tolerance = 1.5e-2},
};

class ApertureReference : public testing::TestWithParam<ApertureCase> {};

TEST_P(ApertureReference, AgreesOnEveryRouteAndTarget) {
  const ApertureCase& c = GetParam();
  const lens::Lens lens = {.kernel = kernel::make_kernel(c.recipe),
                           .radius = c.radius,
                           .aspect = c.aspect,
                           .border = c.border,
                           .rotation = c.rotation,
                           .cat_eye = c.cat_eye,
                           .fringe = c.fringe};
  Picture picture = noise({{-37, 38}, {-5, 48}}, c.channels, c.translucent);
  if (c.translucent) picture(3, 7, 1) = -20;  // Out of gamut.
  const Rect area = c.border == Border::kSpread ? picture.rect.grown(lens.margin()) : picture.rect;
  const Picture expected = reference_blur(picture, lens, area);
  on_every_route(lens, [&](const lens::Lens& routed) {
    EXPECT_LT(difference(bokeh(picture, routed, area), expected), c.tolerance);
  });
}

INSTANTIATE_TEST_SUITE_P(, ApertureReference, testing::ValuesIn(kApertureCases),
                         [](const auto& test) { return test.param.name; });

TEST(CatEye, IsNearlyExactBetweenItsNodes) {
  const Picture light = point_of_light(sized(900, 600), 770, 90);
  lens::Lens lens = lens_of(36, {.blades = 5});
  lens.aspect = 1.3;
  lens.rotation = 20;
  lens.cat_eye = 1;
  const Rect area = Rect{{770, 771}, {90, 91}}.grown({44, 44});
  const Picture expected = reference_blur(light, lens, area);
  // Blending two edges that lie 0.6 of their width apart errs by up to 7% of their height.
  EXPECT_LT(difference(bokeh(light, lens, area), expected) / expected(770, 90), 0.07);
}

TEST(Chunks, GiveTheSamePixelsAsTheWhole) {
  expect_always([] {
    const Rect rect = {Range{0, any_int(1, 300)}.shifted(any_int(-900, 900)),
                       Range{0, any_int(1, 150)}.shifted(any_int(-900, 900))};
    const Picture picture = noise(rect, *rc::gen::element(2, 4, 5), any_int(0, 1) == 1);
    lens::Lens lens = lens_of(std::exp(any_real(-1, 5)), {.components = any_int(1, 7)});
    lens.aspect = std::exp2(any_real(-2, 2));
    lens.border = static_cast<Border>(any_int(0, 3));
    if (any_int(0, 1) == 1) lens = with_any_aperture(lens);
    const auto part = [](Range range) {
      const int begin = any_int(range.begin, range.end - 1);
      return Range{begin, any_int(begin + 1, range.end)};
    };
    const Picture chunk =
        bokeh(picture, lens, {part(rect.x), part(rect.y)}, threads(any_int(1, 4)));
    RC_ASSERT(difference(chunk, bokeh(picture, lens)) < 1e-6);
  });
}

TEST(Flat, StaysFlatUnderAnyAperture) {
  expect_always([] {
    const Rect rect = sized(any_int(1, 90), any_int(1, 60));
    const Picture flat = paint(rect, [](int, int, int c) { return 0.2 + 0.3 * c; });
    lens::Lens lens = with_any_aperture(lens_of(std::exp(any_real(-2, 6))));
    lens.aspect = std::exp2(any_real(-2, 2));
    lens.border = *rc::gen::element(Border::kContain, Border::kWrap, Border::kPanorama);
    RC_ASSERT(difference(bokeh(flat, lens), flat) < 1e-4);
  });
}

TEST(Blocks, LeaveNoSeams) {
  const Picture picture = noise(sized(1500, 1100));
  for (const double radius : {3.0, 26.0}) {
    const Picture whole = bokeh(picture, lens_of(radius), picture.rect, threads(2));
    const Rect cross[] = {{{0, 1500}, {530, 560}}, {{740, 770}, {0, 1100}}};
    for (const Rect& strip : cross) {
      for (const Rect& chunk : cut(strip, {100, 100})) {
        EXPECT_LT(difference(bokeh(picture, lens_of(radius), chunk), whole), 1e-6);
      }
    }
  }
}

}  // namespace
}  // namespace phasor::test
