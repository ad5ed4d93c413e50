// A picture's pixels for the engine: decoded as they are first asked for, and kept as compactly as
// the file has them until they are let go.
#pragma once

#include <exception>
#include <memory>
#include <mutex>
#include <vector>

#include "engine/image.h"
#include "engine/maps/stored_map.h"
#include "files/picture.h"

namespace phasor::files {

/// It throws ReadError, and threads may share it. It must outlive what source() and map() return.
class Raster {
 public:
  explicit Raster(Picture picture);

  const Picture& picture() const { return picture_; }
  engine::Rect extent() const { return {{0, picture_.size.x}, {0, picture_.size.y}}; }

  /// In linear light.
  engine::Source source();
  /// As stored, for a depth map that is not CMYK.
  engine::StoredMap map();

  /// Decodes ahead, as far as row `end`.
  void load(int end);
  /// Frees the rows above `row`. Asking for them again decodes the file anew.
  void release_above(int row);

 private:
  using Strip = std::shared_ptr<const std::byte>;

  template <typename Convert>
  engine::Access<engine::ConstView> access(int channels, Convert convert);
  Strip strip(int index);
  Strip loaded(int index);

  const Picture picture_;
  std::mutex strips_mutex_;
  std::vector<Strip> strips_;

  std::mutex reader_mutex_;  ///< For all below. Rows that are here can be read meanwhile.
  RowReader reader_;
  int next_ = 0;
  std::exception_ptr failure_;
};

/// Some rows of a picture that is to be written, for the engine to fill.
class Canvas {
 public:
  /// For pixels like `original`'s source(), which are to be stored as `result` describes.
  Canvas(const Picture& original, const Picture& result);

  /// Stores to `rows`, which hold all of `area`.
  engine::Sink sink(const engine::Rect& area, std::byte* rows) const;

 private:
  struct Conversion;
  std::shared_ptr<const Conversion> conversion_;
};

}  // namespace phasor::files
