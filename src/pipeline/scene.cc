#include "pipeline/scene.h"

#include "image/plane.h"

namespace phasor::pipeline {

depth::DepthMap Depth::decoded(maps::DepthUnits units) const {
  const bool as_stored = units == maps::DepthUnits::kStored && kind != Kind::kEstimated;
  return decode_map(raw, as_stored ? maps::Encoding() : encoding(units));
}

float Depth::decoded(float value, maps::DepthUnits units) const {
  Depth pixel = *this;
  pixel.raw.extent = rect_of({1, 1});
  pixel.raw.read = access_to(ConstView{&value, pixel.raw.extent, 1});
  return maps::depth_at(pixel.decoded(units), {});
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
