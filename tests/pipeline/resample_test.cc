#include "pipeline/resample.h"

#include "tests/support/picture.h"
#include "tests/support/property.h"

namespace phasor::test {
namespace {

Picture as_picture(const Plane& plane) {
  Picture picture(plane.rect(), plane.view().channels);
  copy(plane.view(), picture.view());
  return picture;
}

TEST(Resample, AveragesWhatEachPixelCoversByItsAlpha) {
  const Picture full = noise(sized(12, 8), 4, true);
  const Picture small =
      as_picture(resample(pipeline::pixels_of(full.source()), {12, 8}, {3, 2}, sized(3, 2)));
  for_each_pixel(small.rect, [&](int x, int y) {
    double light = 0;
    double alpha = 0;
    for_each_pixel(sized(4, 4).shifted(4 * x, 4 * y), [&](int i, int j) {
      light += full(i, j) * full.alpha(i, j);
      alpha += full.alpha(i, j);
    });
    EXPECT_NEAR(small(x, y), light / alpha, 1e-6);
    EXPECT_NEAR(small.alpha(x, y), alpha / 16, 1e-6);
  });
}

TEST(Resample, GivesTheSameForPixelsThatArriveInParts) {
  expect_always([] {
    const Size from = {any_int(1, 40), any_int(1, 40)};
    const Size to = {any_int(1, 40), any_int(1, 40)};
    const Picture full = noise(rect_of(from), 4, true);
    Picture spoiled = full;
    pipeline::Resampler resampler(full.rect, 4, from, to, rect_of(to));
    for (const Rect& part : cut(resampler.input(), {any_int(1, 20), any_int(1, 20)})) {
      resampler.add(spoiled.view().crop(part));
    }
    const Plane whole = resample(pipeline::pixels_of(full.source()), from, to, rect_of(to));
    RC_ASSERT(difference(as_picture(resampler.finish()), as_picture(whole)) < 1e-5);
  });
}

}  // namespace
}  // namespace phasor::test
