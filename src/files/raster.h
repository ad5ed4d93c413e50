// A picture's pixels for the engine: decoded as they are first asked for, and kept as compactly as
// the file has them until they are let go.
#pragma once

#include <exception>
#include <memory>
#include <mutex>
#include <vector>

#include "engine/depth/defocus.h"
#include "engine/maps/raw_map.h"
#include "files/picture.h"
#include "image/source.h"

namespace phasor::files {

/// It throws ReadError, and threads may share it. It must outlive what source() and map() return.
class Raster {
 public:
  explicit Raster(Picture picture);

  const Picture& picture() const { return picture_; }
  Rect extent() const { return {{0, picture_.size.x}, {0, picture_.size.y}}; }

  /// In linear light.
  Source source();
  /// As stored, for a depth map that is not CMYK.
  maps::RawMap map();

  /// Decodes ahead, as far as row `end`.
  void load(int end);
  /// Frees the rows above `row`. Asking for them again decodes the file anew.
  void release_above(int row);

 private:
  using Strip = std::shared_ptr<const std::byte>;

  template <typename Convert>
  Access<ConstView> access(int channels, Convert convert);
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

/// How an 8-bit result is dithered.
struct Dither {
  int cell = 0;  ///< The side of the squares that are dithered as one pixel, or 0 for none.
  /// If set, it tells which pixels are sharp, and so are left alone.
  depth::DefocusReader defocus = {};
};

/// Some rows of a picture that is to be written, for the engine to fill.
class RowEncoder {
 public:
  /// For pixels like `original`'s source(), which are to be stored as `result` describes.
  RowEncoder(const Picture& original, const Picture& result, const Dither& dither = {});

  /// Stores to `rows`, which hold all of `area`.
  Sink sink(const Rect& area, std::byte* rows) const;

 private:
  struct Conversion;
  std::shared_ptr<const Conversion> conversion_;
};

}  // namespace phasor::files
