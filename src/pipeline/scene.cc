#include "pipeline/scene.h"

#include "image/plane.h"

namespace phasor::pipeline {
namespace {

depth::DepthMap laid_over(const depth::DepthMap& map, const Rect& covers, const Rect& photo) {
  if (covers == photo) return map;
  return {photo, [map, covers](const Rect& rect, const auto& visit) {
            Plane depths(rect);
            read_depth(map, covers, false, depths.view());
            visit(depths.view());
          }};
}

}  // namespace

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
  return laid_over(depth.decoded(units), depth.covers.value_or(photo), photo);
}

depth::DepthMap matte_over(const Matte& matte, const Rect& photo) {
  return laid_over(matte.coverage, matte.covers.value_or(photo), photo);
}

}  // namespace phasor::pipeline
