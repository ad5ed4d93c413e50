// Gives each of the two surfaces in a split pixel its own light and its own defocus.
#pragma once

#include <span>

#include "engine/depth/depth_map.h"
#include "engine/depth/hidden.h"
#include "engine/depth/surface.h"
#include "engine/lens/lens.h"

namespace phasor::depth {

/// It refers to its arguments. Where the map has no split pixels, it does nothing.
class Splits {
 public:
  Splits(const Source& source, const DepthMap& map, const lens::Lens& lens, const Focus& focus)
      : source_(source), map_(map), lens_(lens), focus_(focus) {}

  /// Leaves the nearer surface in `visible`, which is as it was read, and hides the farther behind
  /// it.
  void separate(Surface& visible, HiddenCells& hidden, const Workers& workers) const;

  /// For pixels that are about to be downsampled: leaves only the more blurred surface.
  void keep_most_blurred(lens::Sign sign, std::span<const View> light, const View& defocus) const;

 private:
  struct Side;

  /// Shows `visit` the place, the nearer side and the farther side of each in `rect`.
  template <typename Visit>
  void for_each(const Rect& rect, const Visit& visit) const;

  const Source& source_;
  const DepthMap& map_;
  const lens::Lens& lens_;
  const Focus& focus_;
};

}  // namespace phasor::depth
