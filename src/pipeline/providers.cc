#include "pipeline/providers.h"

#include <map>
#include <mutex>

namespace phasor::pipeline {
namespace {

std::shared_ptr<Depth> provide(Depth::Kind kind, const maps::RawMap& map) {
  struct Known {
    std::mutex mutex;
    std::map<maps::DepthUnits, maps::Encoding> encodings;
  };
  const auto encoding = [map, known = std::make_shared<Known>()](maps::DepthUnits units) {
    const std::scoped_lock lock(known->mutex);
    if (!known->encodings.contains(units)) known->encodings[units] = detect_encoding(map, units);
    return known->encodings[units];
  };
  return std::make_shared<Depth>(Depth{kind, map, encoding});
}

}  // namespace

std::shared_ptr<Depth> depth_from_map(const maps::RawMap& map) {
  return provide(Depth::Kind::kMap, map);
}

std::shared_ptr<Depth> depth_from_selection(const maps::RawMap& mask) {
  return provide(Depth::Kind::kSelection, mask);
}

std::shared_ptr<Depth> depth_from_photo(const std::shared_ptr<const files::EmbeddedDepth>& own,
                                        const std::optional<Rect>& covers) {
  maps::RawMap map = own->raw();
  map.read = keeping_alive(own, map.read);
  std::shared_ptr<Depth> depth = provide(Depth::Kind::kEmbedded, map);
  depth->camera_focus = own->focus;
  depth->camera_focus_value = own->focus_value;
  depth->covers = covers;
  if (!own->matte.empty()) {
    const Rect extent = rect_of(own->matte_size);
    const ConstView view = {own->matte.data(), extent, extent.x.size()};
    depth->matte =
        std::make_shared<Matte>(Matte{{extent, keeping_alive(own, access_to(view))}, covers});
  }
  return depth;
}

std::shared_ptr<Matte> matte_from_map(const maps::RawMap& map) {
  const maps::MatteSurvey survey = survey_matte(map);
  return std::make_shared<Matte>(Matte{.coverage = decode_matte(map, survey), .survey = survey});
}

std::shared_ptr<Matte> matte_from_selection(const Depth& selection) {
  return std::make_shared<Matte>(Matte{.coverage = selection.decoded(maps::DepthUnits::kStored),
                                       .covers = selection.covers,
                                       .is_selection = true});
}

}  // namespace phasor::pipeline
