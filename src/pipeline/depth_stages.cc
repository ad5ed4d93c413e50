#include "pipeline/depth_stages.h"

#include "engine/brush/painted.h"
#include "engine/depth/adjust.h"
#include "engine/matte/found.h"
#include "engine/matte/given.h"
#include "engine/matte/outlines.h"
#include "engine/matte/small_map.h"
#include "engine/matte/unmix.h"
#include "engine/refine/cache.h"
#include "engine/refine/refine.h"

namespace phasor::pipeline {
namespace {

using Outline = Parameters::Outline;

/// Holes are filled from their rims. A map that is taken as stored has none.
int decoding_margin(const maps::Reading& reading) {
  return reading.units == maps::DepthUnits::kStored ? 0 : maps::kMapMargin;
}

Stage read_depth(const maps::Reading& reading) {
  const int margin = decoding_margin(reading);
  return {kDepth, {{kRawDepth, {margin, margin}}}, [reading](Streams& streams, const Rect&) {
            streams.depth = depth_over(streams.scene, reading);
          }};
}

Stage draw_map(const depth::DepthMap& map) {
  return {kDepth, {}, [map](Streams& streams, const Rect&) { streams.depth = map; }};
}

depth::DepthMap all_far(const Rect& extent) {
  const auto read = [](const Rect& rect, const auto& visit) {
    Plane depths(rect);
    fill(depths.view(), 0);
    visit(depths.view());
  };
  return {.extent = extent, .read = read, .continuous = true};
}

Stage refine_depth(double amount, bool inverted, const Rect& extent) {
  const int reach = refine::refine_margin(extent, amount);
  const Size margin = {reach, reach};
  return {kDepth,
          {{kDepth, margin, refine::kCacheTile}, {kPhoto, margin, refine::kCacheTile}},
          [=](Streams& streams, const Rect& region) {
            streams.depth = refine::with_cache(
                refine::refine_map(streams.depth, streams.scene.photo, amount, inverted), region);
          }};
}

/// What the outline stage reads of a stream, if it reads that far beyond each pixel that it
/// unmixes.
Input around_patches(Stream stream, int margin = 0) {
  margin += matte::kUnmixMargin;
  return {stream, {margin, margin}, matte::kOutlinedTile};
}

Rect patches_of(const Rect& region) {
  return region.grown({matte::kUnmixMargin, matte::kUnmixMargin});
}

/// With the outliner for a small map, if the depth is one. Refining leaves none small.
matte::Outlining outlining_of(const Streams& streams, const Parameters& parameters) {
  matte::Outlining outlining = {streams.depth, parameters.focus.inverted};
  if (!parameters.map || parameters.map->refine > 0) return outlining;
  const Depth& depth = *streams.scene.depth;
  const Rect covers = streams.scene.place_of(depth.covers);
  if (matte::is_small(depth.raw.extent, covers)) {
    outlining.outliners.push_back(
        matte::split_small_map(depth.decoded(parameters.map->reading), covers, outlining.inverted));
  }
  return outlining;
}

Stage outline_small_map(const Parameters& parameters) {
  return {kDepth, {{kDepth}}, [parameters](Streams& streams, const Rect& region) {
            const matte::Outlining outlining = outlining_of(streams, parameters);
            if (outlining.outliners.empty()) return;
            streams.depth = with_outlines(outlining, streams.scene.photo, region);
          }};
}

Stage outline_by_matte(const Parameters& parameters, const Rect& extent) {
  const int reach = parameters.map ? matte::subject_margin(extent) : 0;
  const auto connect = [=](Streams& streams, const Rect& region) {
    const Scene& scene = streams.scene;
    const depth::DepthMap coverage = matte_over(scene, *matte_in_use(parameters, scene));
    matte::Outlining outlining = outlining_of(streams, parameters);
    outlining.unmixes = true;
    // The depth as it came, since refining it that far out would need the photo there.
    outlining.outliners.push_back(
        parameters.map
            ? matte::subject_by_depth(coverage, depth_over(scene, parameters.map->reading),
                                      outlining.inverted, extent, patches_of(region))
            : matte::subject_in_front(coverage, extent));
    streams.depth = with_outlines(outlining, scene.photo, region);
  };
  Stage stage = {kDepth,
                 {around_patches(kDepth), around_patches(kPhoto), around_patches(kMatte, reach)},
                 connect};
  if (parameters.map)
    stage.inputs.push_back(
        around_patches(kRawDepth, reach + decoding_margin(parameters.map->reading)));
  return stage;
}

Stage outline_by_colors(const Parameters& parameters, double stretch, const Rect& extent) {
  const auto [in_photo, in_map] = matte::finding_margins(extent, stretch);
  return {kDepth,
          {around_patches(kDepth, in_map), around_patches(kPhoto, in_photo)},
          [=](Streams& streams, const Rect& region) {
            const Source& photo = streams.scene.photo;
            matte::Outlining outlining = outlining_of(streams, parameters);
            outlining.unmixes = true;
            outlining.outliners.push_back(matte::find_matte(streams.depth, parameters.focus,
                                                            stretch, photo, patches_of(region)));
            streams.depth = with_outlines(outlining, photo, region);
          }};
}

Stage join_shape(const depth::DepthMap& shape) {
  return {kDepth, {{kDepth}}, [shape](Streams& streams, const Rect&) {
            streams.depth = nearer_of(streams.depth, shape);
          }};
}

/// Streams are pulled, so the stages before this one then do no work.
Stage take_kept_depth() {
  return {kDepth, {{kDepth}}, [](Streams& streams, const Rect&) {
            streams.depth = streams.scene.unpainted_depth.value_or(streams.depth);
          }};
}

Stage apply_strokes(const depth::Focus& focus) {
  return {kDepth, {{kDepth}}, [focus](Streams& streams, const Rect&) {
            const Scene& scene = streams.scene;
            streams.depth = brush::painted(streams.depth, scene.photo.extent, focus, scene.strokes,
                                           scene.picture());
          }};
}

}  // namespace

std::vector<Stage> prepare_depth(const Parameters& parameters, const Rect& extent) {
  if (parameters.is_even()) return {};
  const bool inverted = parameters.focus.inverted;
  const std::optional<Parameters::Map>& map = parameters.map;
  std::vector<Stage> stages = {
      map ? read_depth(map->reading)
          : draw_map(parameters.shape ? depth_of(*parameters.shape, extent) : all_far(extent))};
  if (map && map->refine > 0) stages.push_back(refine_depth(map->refine, inverted, extent));
  if (parameters.outline == Outline::kMatte || parameters.outline == Outline::kOwnMatte) {
    stages.push_back(outline_by_matte(parameters, extent));
  } else if (map) {
    stages.push_back(parameters.outline == Outline::kFoundMatte
                         ? outline_by_colors(parameters, map->stretch, extent)
                         : outline_small_map(parameters));
  }
  if (map && parameters.shape) stages.push_back(join_shape(depth_of(*parameters.shape, extent)));
  stages.push_back(take_kept_depth());
  // Last, so that nothing can take a stroke back.
  if (parameters.is_painted) stages.push_back(apply_strokes(parameters.focus));
  return stages;
}

Parameters for_unpainted_depth(const Parameters& parameters) {
  const bool follows_focus = parameters.outline == Outline::kFoundMatte;
  return {.map = parameters.map,
          .shape = parameters.shape,
          .focus = follows_focus ? parameters.focus
                                 : depth::Focus{.inverted = parameters.focus.inverted},
          .outline = parameters.outline};
}

depth::DepthMap unpainted_depth(const Parameters& parameters, const Scene& scene) {
  Streams streams = {scene};
  for (const Stage& stage : prepare_depth(for_unpainted_depth(parameters), scene.photo.extent))
    stage.connect(streams, scene.photo.extent);
  return streams.depth;
}

}  // namespace phasor::pipeline
