// Pictures as maps, and maps as pictures.
#pragma once

#include "engine/depth/depth_map.h"
#include "engine/maps/raw_map.h"
#include "tests/support/picture.h"

namespace phasor::test {

inline maps::RawMap as_stored(const Picture& picture,
                              maps::Origin origin = maps::Origin::kUnknown) {
  return {picture.rect, picture.reader(), false, origin};
}

/// Reads all of a map, in pieces of that size.
inline Picture depths_of(const depth::DepthMap& map, Size piece = {4096, 4096}) {
  Picture depths(map.extent, 1, -1);
  for (const Rect& rect : cut(map.extent, piece)) {
    map.read(rect, [&](const ConstView& view) { copy(view, depths.view().crop(view.rect)); });
  }
  return depths;
}

}  // namespace phasor::test
