// The fast code against its double-precision twin, and against itself however the work is cut up.
#include "tests/support/twin.h"

#include "tests/engine/blur.h"
#include "tests/support/property.h"
#include "tests/support/threads.h"

namespace phasor::test {
namespace {

using engine::Border;
using kernel::Profile;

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
    {.name = "Spread", .radius = 9, .border = Border::kSpread},
    {.name = "BoostedRing", .radius = 11, .recipe = {.profile = Profile::kRing}, .boost = 0.4},
    {.name = "BoostedGrey", .radius = 5, .channels = 2, .translucent = true, .boost = 0.3},
    {.name = "BoostedCmyk", .radius = 27, .channels = 5, .translucent = true, .boost = 0.5},
};

class Twin : public testing::TestWithParam<Case> {};

TEST_P(Twin, AgreesOnEveryTarget) {
  const Case& c = GetParam();
  const engine::Lens lens = {kernel::make_kernel(c.recipe), c.radius, c.aspect,
                             engine::Highlights::from_settings(c.boost, 0.9), c.border};
  Picture picture = noise({{-37, 38}, {-5, 48}}, c.channels, c.translucent);
  if (c.translucent) picture(3, 7) = -20;  // Out of gamut.
  const Rect area = c.border == Border::kSpread ? picture.rect.grown(lens.margin()) : picture.rect;
  const Picture expected = twin_bokeh(picture, lens, area);
  on_every_target([&] { EXPECT_LT(difference(bokeh(picture, lens, area), expected), 5e-6); });
}

INSTANTIATE_TEST_SUITE_P(, Twin, testing::ValuesIn(kCases),
                         [](const auto& test) { return test.param.name; });

TEST(Chunks, GiveTheSamePixelsAsTheWhole) {
  expect_always([] {
    const Rect rect = {engine::Range{0, any_int(1, 300)}.shifted(any_int(-900, 900)),
                       engine::Range{0, any_int(1, 150)}.shifted(any_int(-900, 900))};
    const Picture picture = noise(rect, *rc::gen::element(2, 4, 5), any_int(0, 1) == 1);
    engine::Lens lens = lens_of(std::exp(any_real(-1, 5)), {.components = any_int(1, 7)});
    lens.aspect = std::exp2(any_real(-2, 2));
    lens.border = static_cast<Border>(any_int(0, 2));
    const auto part = [](engine::Range range) {
      const int begin = any_int(range.begin, range.end - 1);
      return engine::Range{begin, any_int(begin + 1, range.end)};
    };
    const Picture chunk =
        bokeh(picture, lens, {part(rect.x), part(rect.y)}, threads(any_int(1, 4)));
    RC_ASSERT(difference(chunk, bokeh(picture, lens)) < 1e-6);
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
