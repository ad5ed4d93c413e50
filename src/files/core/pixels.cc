#include "files/core/pixels.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "files/core/memory.h"

namespace phasor::files {
namespace {

/// A walk through stored pixels in the order in which they are shown. All are in bytes.
struct Walk {
  std::ptrdiff_t first = 0;
  std::ptrdiff_t right;
  std::ptrdiff_t down;
};

Walk walk_for(const Pixels& stored, const Frame& frame, Orientation orientation) {
  Walk walk = {0, static_cast<std::ptrdiff_t>(stored.layout.pixel_bytes()), frame.stride};
  if (orientation.transpose) std::swap(walk.right, walk.down);
  const Size size = orientation(stored.size);
  if (orientation.flip_x) walk.first += (size.x - 1) * std::exchange(walk.right, -walk.right);
  if (orientation.flip_y) walk.first += (size.y - 1) * std::exchange(walk.down, -walk.down);
  return walk;
}

/// Goes in narrow columns, which stay in the cache whichever way the stored rows run. `size` is a
/// constant for the commonest pixels, which makes the copy a plain move.
void gather_rows(const std::byte* from, const Walk& walk, Size rows, auto size, std::byte* to) {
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

void copy_rows(const std::byte* from, const Walk& walk, Size rows, std::size_t size,
               std::byte* to) {
  if (std::cmp_equal(walk.right, size)) {
    for (std::ptrdiff_t y = 0; y < rows.y; ++y) {
      std::memcpy(to + y * rows.x * size, from + y * walk.down, rows.x * size);
    }
  } else if (size == 3) {
    gather_rows(from, walk, rows, std::integral_constant<int, 3>(), to);
  } else {
    gather_rows(from, walk, rows, size, to);
  }
}

/// Decodes all, and frees it after the last row.
RowReader rows_from_memory(const Pixels& stored, Orientation orientation) {
  Frame frame = stored.whole();
  return [frame, walk = walk_for(stored, frame, orientation), size = orientation(stored.size),
          bytes = stored.layout.pixel_bytes(), y = 0](int count, std::byte* rows) mutable {
    copy_rows(frame.first.get() + walk.first + y * walk.down, walk, {size.x, count}, bytes, rows);
    if ((y += count) == size.y) frame = {};
  };
}

}  // namespace

Frame Pixels::whole() const {
  if (decode) return decode();
  const std::shared_ptr<std::byte> rows = allocate(row_bytes() * size.y);
  start()(size.y, rows.get());
  return {rows, static_cast<std::ptrdiff_t>(row_bytes())};
}

Pixels decoded_at_once(Size size, const Layout& layout, const std::function<Frame()>& decode) {
  const Pixels frame = {size, layout, {}, decode};
  return {size, layout, [frame] { return rows_from_memory(frame, {}); }, decode};
}

Pixels converted(const Pixels& pixels, const Layout& layout, const RowConverter& convert) {
  Pixels result = {pixels.size, layout};
  result.start = [pixels, convert, row_bytes = result.row_bytes()] {
    constexpr int kRowsAtOnce = 32;
    const std::shared_ptr<std::byte> stored = allocate(kRowsAtOnce * pixels.row_bytes());
    return [=, next = pixels.start()](int count, std::byte* rows) {
      for (int y = 0; y < count; ++y) {
        if (y % kRowsAtOnce == 0) next(std::min(kRowsAtOnce, count - y), stored.get());
        convert(stored.get() + y % kRowsAtOnce * pixels.row_bytes(), pixels.size.x,
                rows + y * row_bytes);
      }
    };
  };
  return result;
}

Pixels upright(const Pixels& stored, Orientation orientation) {
  if (!orientation.turns()) return stored;
  return {orientation(stored.size), stored.layout,
          [=] { return rows_from_memory(stored, orientation); }};
}

}  // namespace phasor::files
