#include "pipeline/scene.h"

#include <glib/gi18n-lib.h>

#include "base/message.h"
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

std::string describe_bad_range(const maps::Encoding& encoding) {
  if (encoding.kind == maps::Encoding::Kind::kDistance) {
    return message(_("the depth map is read as distance, so depth-near must be above 0 and below "
                     "depth-far, but they are %g and %g"),
                   encoding.nearest, encoding.farthest);
  }
  return message(
      _("larger values in the depth map are read as nearer, so depth-near must be finite and above "
        "depth-far, but they are %g and %g; if it holds distances, set depth-units"),
      encoding.nearest, encoding.farthest);
}

}  // namespace

maps::Encoding Depth::encoding_under(const maps::Reading& reading) const {
  if (has_range) return encoding(reading.units);
  const maps::Encoding result = with_range(encoding(reading.units), reading);
  if (result.is_fixed && !result.has_valid_range()) throw Error(describe_bad_range(result));
  return result;
}

depth::DepthMap Depth::decoded(const maps::Reading& reading) const {
  const bool as_stored = reading == maps::DepthUnits::kStored && kind != Kind::kEstimated;
  return decode_map(raw, as_stored ? maps::Encoding() : encoding_under(reading));
}

float Depth::decoded(float value, const maps::Reading& reading) const {
  Depth pixel = *this;
  pixel.raw.extent = rect_of({1, 1});
  pixel.raw.read = access_to(ConstView{&value, pixel.raw.extent, 1});
  return maps::depth_at(pixel.decoded(reading), {});
}

Rect Scene::place_of(const std::optional<Rect>& covers) const {
  if (!covers) return picture();
  return frame ? covers->shifted(frame->x.begin, frame->y.begin) : *covers;
}

std::shared_ptr<const lamps::Survey> survey_lamps(const Scene& scene, const Rect& area,
                                                  const Workers& workers,
                                                  const std::function<void(Range)>& before) {
  // An endless photo has no size to go by, so it is taken for one of a screen's.
  constexpr int kEndlessSide = 2048;
  const Size size = scene.picture().size();
  const int side = area == scene.photo.extent ? std::max(size.x, size.y) : kEndlessSide;
  return std::make_shared<lamps::Survey>(lamps::survey(scene.photo, area, side, workers, before));
}

depth::DepthMap depth_over(const Scene& scene, const maps::Reading& reading) {
  return laid_over(scene.depth->decoded(reading), scene.place_of(scene.depth->covers),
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
