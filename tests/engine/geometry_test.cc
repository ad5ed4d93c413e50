#include "image/geometry.h"

#include <stdexcept>

#include "engine/depth/patches.h"
#include "tests/support/picture.h"
#include "tests/support/property.h"
#include "tests/support/threads.h"

namespace phasor::test {
namespace {

constexpr Rect kAll = {{-40, 100}, {-40, 100}};

Rect any_rect() {
  const auto range = [] { return Range{0, any_int(0, 60)}.shifted(any_int(-40, 40)); };
  return {range(), range()};
}

/// How many of the rectangles hold each pixel.
std::vector<float> tally(const std::vector<Rect>& rects) {
  Picture counts(kAll, 1);
  for (const Rect& rect : rects) for_each_pixel(rect, [&](int x, int y) { ++counts(x, y); });
  return counts.values;
}

TEST(Geometry, PartsHoldEachPixelOnce) {
  expect_always([] {
    const Rect rect = any_rect();
    const Size size = {any_int(1, 30), any_int(1, 30)};
    RC_ASSERT(tally(cut(rect, size)) == tally({rect}));
    RC_ASSERT(tally(share_out(rect, size, {any_int(1, 20), any_int(1, 20)})) == tally({rect}));

    const Rect hole = any_rect();
    std::vector<Rect> parts = frame(rect, hole);
    parts.push_back(rect & hole);
    RC_ASSERT(tally(parts) == tally({rect}));
  });
}

TEST(Patches, HoldEachBoxedPixelOnce) {
  expect_always([] {
    const Rect area = any_rect();
    const std::vector<Rect> boxes = {any_rect() & area, any_rect() & area, any_rect() & area};
    const std::vector<float> boxed = tally(boxes);
    const std::vector<float> within = tally({area});
    const std::vector<float> covered = tally(depth::patches_for(boxes, {2, 1}, area));
    for (std::size_t i = 0; i < covered.size(); ++i) {
      RC_ASSERT(covered[i] <= within[i] && (covered[i] == 1 || boxed[i] == 0));
    }
  });
}

TEST(Patches, LeaveOutTheSpaceBetweenDistantBoxes) {
  const std::vector<Rect> boxes = {sized(10, 10), {{180, 190}, {80, 90}}};
  EXPECT_EQ(depth::patches_for(boxes, {4, 4}, sized(200, 100)), boxes);
}

TEST(Workers, PassAnExceptionToTheCaller) {
  const auto fail_at_five = [](int task) {
    if (task == 5) throw std::length_error("five");
  };
  EXPECT_THROW(threads(3).for_each(9, fail_at_five), std::length_error);
}

}  // namespace
}  // namespace phasor::test
