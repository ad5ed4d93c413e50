// Turns and mirrors a picture by its Exif orientation.
#include <algorithm>
#include <cstring>
#include <memory>
#include <utility>

#include "files/picture.h"

namespace phasor::files {
namespace {

/// A walk through stored pixels in the order in which they are shown. All are in bytes.
struct Walk {
  std::ptrdiff_t first = 0;
  std::ptrdiff_t right;
  std::ptrdiff_t down;
};

bool transposes(int orientation) { return orientation >= 5; }

Walk walk_for(const Picture& stored) {
  const int orientation = stored.orientation;
  Walk walk = {0, static_cast<std::ptrdiff_t>(stored.layout.pixel_bytes()),
               static_cast<std::ptrdiff_t>(stored.row_bytes())};
  if (orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8) {
    walk.first += (stored.size.x - 1) * walk.right;
    walk.right = -walk.right;
  }
  if (orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7) {
    walk.first += (stored.size.y - 1) * walk.down;
    walk.down = -walk.down;
  }
  if (transposes(orientation)) std::swap(walk.right, walk.down);
  return walk;
}

/// Goes in narrow columns, which stay in the cache whichever way the stored rows run. `size` is a
/// constant for the commonest pixels, which makes the copy a plain move.
void copy_rows(const std::byte* from, const Walk& walk, Size rows, auto size, std::byte* to) {
  constexpr int kColumn = 32;
  for (int left = 0; left < rows.x; left += kColumn) {
    const int right = std::min(left + kColumn, rows.x);
    for (std::ptrdiff_t y = 0; y < rows.y; ++y) {
      for (int x = left; x < right; ++x) {
        std::memcpy(to + (y * rows.x + x) * size, from + y * walk.down + x * walk.right, size);
      }
    }
  }
}

}  // namespace

Picture upright(Picture picture) {
  if (picture.orientation < 2 || picture.orientation > 8) return picture;
  const Picture stored = picture;
  if (transposes(std::exchange(picture.orientation, 1))) {
    std::swap(picture.size.x, picture.size.y);
    picture.metadata.transpose();
  }
  picture.start = [stored, size = picture.size] {
    return [pixels = std::shared_ptr<std::byte>(stored.whole()), walk = walk_for(stored), size,
            bytes = stored.layout.pixel_bytes(), y = 0](int count, std::byte* rows) mutable {
      const std::byte* from = pixels.get() + walk.first + y * walk.down;
      if (bytes == 3) {
        copy_rows(from, walk, {size.x, count}, std::integral_constant<int, 3>(), rows);
      } else {
        copy_rows(from, walk, {size.x, count}, bytes, rows);
      }
      if ((y += count) == size.y) pixels.reset();
    };
  };
  return picture;
}

}  // namespace phasor::files
