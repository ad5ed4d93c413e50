#include "pipeline/scene.h"

#include "image/plane.h"

namespace phasor::pipeline {

depth::DepthMap Depth::decoded(maps::DepthUnits units) const {
  return decode_map(raw, units == maps::DepthUnits::kStored ? maps::Encoding() : encoding(units));
}

depth::DepthMap depth_over(const Depth& depth, const Rect& photo, maps::DepthUnits units) {
  depth::DepthMap map = depth.decoded(units);
  const Rect covers = depth.covers.value_or(photo);
  if (covers == photo) return map;
  return {photo, [map, covers](const Rect& rect, const auto& visit) {
            Plane depths(rect);
            read_depth(map, covers, false, depths.view());
            visit(depths.view());
          }};
}

}  // namespace phasor::pipeline
