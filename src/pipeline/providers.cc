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

std::shared_ptr<Depth> decoded_depth(Depth::Kind kind, const depth::DepthMap& map) {
  return std::make_shared<Depth>(
      Depth{kind, {map.extent, map.read}, [](maps::DepthUnits) { return maps::Encoding(); }});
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

Selection::Selection(const maps::RawMap& shares, const std::optional<Rect>& bounds)
    : depth(depth_from_selection(shares)) {
  const depth::DepthMap whole = depth->decoded(maps::DepthUnits::kStored);
  matte = std::make_shared<Matte>(Matte{.coverage = whole, .is_selection = true});
  mask = std::make_shared<Matte>(Matte{{bounds.value_or(whole.extent), whole.read}, bounds});
}

std::optional<Selection> selection_in(const Scene& scene) {
  if (scene.depth && scene.depth->kind == Depth::Kind::kSelection)
    return Selection(scene.depth->raw);
  if (scene.matte && scene.matte->is_selection)
    return Selection({scene.matte->coverage.extent, scene.matte->coverage.read});
  if (!scene.mask) return std::nullopt;
  Scene alone = {.photo = {}, .mask = scene.mask};
  const Rect all = alone.photo.extent = rect_of(scene.picture().size());
  const Rect bounds = alone.place_of(scene.mask->covers) & all;
  return Selection({all, mask_over(alone).read}, bounds.empty() ? all : bounds);
}

}  // namespace phasor::pipeline
