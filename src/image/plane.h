// The engine's own memory: one channel of a rectangle.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "image/view.h"

namespace phasor {

/// Starts out uninitialised. Vector code may read, but never write, up to kSlack floats past the
/// end of any row, which spares it a second loop for the last few pixels. Its memory goes back to a
/// thread's own pool, so no static object may own one.
class Plane {
 public:
  static constexpr int kSlack = 64;

  Plane() : memory_(nullptr, {}) {}
  explicit Plane(const Rect& rect, int channels = 1);

  const Rect& rect() const { return view_.rect; }
  const View& view() { return view_; }
  ConstView view() const { return view_; }
  View crop(const Rect& part) { return view_.crop(part); }
  ConstView crop(const Rect& part) const { return view_.crop(part); }

  /// The start of the plane's memory under other coordinates, for scratch that serves many pieces.
  View reuse_for(const Rect& rect) {
    return view_.shifted(rect.x.begin - view_.rect.x.begin, rect.y.begin - view_.rect.y.begin)
        .crop(rect);
  }

 private:
  struct Recycle {
    std::size_t capacity;
    void operator()(float* floats) const;
  };

  std::unique_ptr<float, Recycle> memory_;
  View view_;
};

using Planes = std::vector<Plane>;

Planes make_planes(int count, const Rect& rect);

}  // namespace phasor
