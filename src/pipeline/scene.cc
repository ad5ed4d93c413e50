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

Rect Scene::place_of(const std::optional<Rect>& covers) const {
  if (!covers) return picture();
  return frame ? covers->shifted(frame->x.begin, frame->y.begin) : *covers;
}

depth::DepthMap depth_over(const Scene& scene, maps::DepthUnits units) {
  return laid_over(scene.depth->decoded(units), scene.place_of(scene.depth->covers),
                   scene.photo.extent);
}

depth::DepthMap matte_over(const Scene& scene, const Matte& matte) {
  return laid_over(matte.coverage, scene.place_of(matte.covers), scene.photo.extent);
}

depth::DepthMap mask_over(const Scene& scene) {
  const auto read = [map = scene.mask->coverage, covers = scene.place_of(scene.mask->covers)](
                        const Rect& rect, const auto& visit) {
    Plane shares(rect);
    for (const Rect& outside : frame(rect, covers)) fill(shares.crop(outside), 0);
    if (const Rect inside = rect & covers; !inside.empty())
      read_depth(map, covers, false, shares.crop(inside));
    visit(shares.view());
  };
  return {scene.photo.extent, read};
}

}  // namespace phasor::pipeline
