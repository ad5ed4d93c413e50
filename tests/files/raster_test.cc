#include "files/raster.h"

#include <cmath>
#include <cstdint>
#include <memory>

#include "tests/support/property.h"

namespace phasor::test {
namespace {

int sample_at(int x, int y) { return (7 * x + 13 * y) % 256; }

/// A linear grey picture that counts the rows it delivers, and fails past `sound_rows`.
files::Picture counted(Size size, int& delivered, int sound_rows = 1 << 30) {
  const auto start = [=, &delivered] {
    return [=, &delivered, y = 0](int count, std::byte* rows) mutable {
      for (; count > 0; --count, ++y, ++delivered) {
        if (y >= sound_rows) throw Error("damaged");
        for (int x = 0; x < size.x; ++x) *rows++ = static_cast<std::byte>(sample_at(x, y));
      }
    };
  };
  return {{size, {ColorModel::kGrey}, start}, files::Color::linear()};
}

/// How many pixels of `rect` are shown with their right values.
std::int64_t right_pixels(files::Raster& raster, const Rect& rect) {
  std::int64_t right = 0;
  raster.source().read(rect, [&](const ConstView& view) {
    for (int y = view.rect.y.begin; y < view.rect.y.end; ++y) {
      for (int x = view.rect.x.begin; x < view.rect.x.end; ++x) {
        right += std::lround(255 * *view.at(x, y)) == sample_at(x, y) ? 1 : 0;
      }
    }
  });
  return right;
}

TEST(Raster, AnyPieceIsRightWhateverWasReleased) {
  expect_always([] {
    int delivered = 0;
    const Size size = {any_int(1, 300), any_int(1, 300)};
    files::Raster raster(counted(size, delivered));
    for (int i = 0; i < 4; ++i) {
      const int left = any_int(0, size.x - 1);
      const int top = any_int(0, size.y - 1);
      const Rect rect = {{left, any_int(left, size.x)}, {top, any_int(top, size.y)}};
      RC_ASSERT(right_pixels(raster, rect) == rect.area());
      raster.release_above(any_int(-10, size.y + 10));
    }
  });
}

TEST(Raster, RowsAreDecodedOnceAndNoEarlierThanNeeded) {
  int delivered = 0;
  files::Raster raster(counted({10, 1000}, delivered));
  EXPECT_EQ(delivered, 0);
  for (int top = 0; top < 1000; top += 100) {
    raster.release_above(top);
    right_pixels(raster, {{0, 10}, {top, top + 100}});
    EXPECT_LT(delivered, top + 200);
  }
  EXPECT_EQ(delivered, 1000);
  right_pixels(raster, {{0, 10}, {0, 1}});
  EXPECT_GT(delivered, 1000) << "the first rows were still held";
}

TEST(Raster, AFailureLasts) {
  int delivered = 0;
  files::Raster raster(counted({10, 1000}, delivered, 500));
  EXPECT_THROW(raster.load(600), files::ReadError);
  EXPECT_THROW(right_pixels(raster, {{0, 10}, {490, 510}}), files::ReadError);
  EXPECT_EQ(delivered, 500);
}

}  // namespace
}  // namespace phasor::test
