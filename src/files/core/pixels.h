// A picture's rows, which are decoded only when they are asked for.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>

#include "files/core/layout.h"
#include "files/core/orientation.h"

namespace phasor::files {

/// Delivers a picture's next `count` rows, from the top down, with no padding. Throws Error, at the
/// latest with the last row if the file's end is damaged.
using RowReader = std::function<void(int count, std::byte* rows)>;

/// All rows in memory, which `first` keeps.
struct Frame {
  std::shared_ptr<const std::byte> first;
  std::ptrdiff_t stride = 0;  ///< In bytes.
};

struct Pixels {
  Size size;
  Layout layout;
  /// Starts at the top.
  std::function<RowReader()> start = {};
  /// Only for a codec that decodes all rows at once. It spares whole() a copy.
  std::function<Frame()> decode = {};

  std::size_t row_bytes() const { return size.x * layout.pixel_bytes(); }
  Frame whole() const;
};

/// For a class `Decoder` that has a method like a RowReader, called read().
template <typename Decoder, typename... Arguments>
Pixels streamed(Size size, const Layout& layout, const Arguments&... arguments) {
  return {size, layout, [=] {
            return [decoder = std::make_shared<Decoder>(arguments...)](int count, std::byte* rows) {
              decoder->read(count, rows);
            };
          }};
}

Pixels decoded_at_once(Size size, const Layout& layout, const std::function<Frame()>& decode);

/// Passes each row through `convert`, which threads must be able to share.
using RowConverter = std::function<void(const std::byte* from, int count, std::byte* to)>;
Pixels converted(const Pixels& pixels, const Layout& layout, const RowConverter& convert);

/// Unless nothing is turned, the result's reader holds all rows.
Pixels upright(const Pixels& stored, Orientation orientation);

}  // namespace phasor::files
