#include "pipeline/stages.h"

#include <cmath>
#include <memory>

#include "engine/depth/depth_of_field.h"
#include "engine/lamps/lamps.h"
#include "engine/lens/even_blur.h"
#include "engine/refine/cache.h"
#include "image/loops.h"
#include "pipeline/depth_stages.h"

namespace phasor::pipeline {
namespace {

Stage defocus(const Parameters& parameters, const Rect& extent) {
  const double radius = parameters.lens.radius;
  if (parameters.is_even()) {
    return {kDefocus, {}, [radius](Streams& streams, const Rect&) {
              streams.defocus = depth::even_defocus(radius);
            }};
  }
  return {kDefocus, {{kDepth}}, [=, focus = parameters.focus](Streams& streams, const Rect&) {
            streams.defocus = [=, map = streams.depth](const View& out) {
              read_defocus(map, extent, focus, radius, out);
            };
          }};
}

Stage light_as_recorded() {
  return {kLight, {{kPhoto}}, [](Streams& streams, const Rect&) {
            streams.light = streams.scene.photo;
          }};
}

Stage light_with_lamps(const Parameters& parameters) {
  const auto connect = [gain = parameters.lamp_gain, scale = parameters.scale,
                        highlights = parameters.lens.highlights](Streams& streams,
                                                                 const Rect& region) {
    const Scene& scene = streams.scene;
    if (scene.lost_light) {
      streams.light = lamps::with_lost_light(scene.photo, *scene.lost_light, gain, streams.defocus,
                                             highlights, scale);
      return;
    }
    const auto finder =
        std::make_shared<lamps::LossFinder>(scene.photo, region, scale, streams.threads);
    streams.light = lamps::with_lamps(scene.photo, finder, gain, streams.defocus, scale);
    streams.prepare_light = [finder](const Rect& rect, const Workers& workers) {
      finder->search_ahead(rect, workers);
    };
  };
  const int margin = lamps::lamp_margin(parameters.scale);
  return {
      kLight, {{kPhoto, {margin, margin}, lamps::LossFinder::kLargestTile}, {kDefocus}}, connect};
}

/// A stage that blurs the light, reading it and any `depth` within `margin`.
/// `blur` takes the streams, an area, a sink and workers.
Stage blur_stage(const lens::Lens& lens, Size margin, Size spread, bool by_depth,
                 const auto& blur) {
  const bool wraps = lens.border == lens::Border::kWrap;
  Stage stage = {kResult, {{kLight, margin, {1, 1}, wraps}}, [=](Streams& streams, const Rect&) {
                   streams.result = [=](const Rect& area, const Sink& sink,
                                        const Workers& workers) {
                     if (streams.prepare_light) streams.prepare_light(area.grown(margin), workers);
                     blur(streams, area, sink, workers);
                   };
                 }};
  if (by_depth) stage.inputs.push_back({kDepth, margin, {1, 1}, wraps});
  if (lens.border == lens::Border::kSpread) stage.spread = spread;
  return stage;
}

Stage composite(const Parameters& parameters, const Rect& extent) {
  const lens::Lens& lens = parameters.lens;
  if (parameters.is_even()) {
    return blur_stage(
        lens, lens.margin(), lens.margin(), false,
        [even = std::make_shared<const lens::EvenBlur>(lens, extent)](
            const Streams& streams, const Rect& area, const Sink& sink, const Workers& workers) {
          even->render(streams.light, area, sink, workers);
        });
  }
  const auto layered = std::make_shared<const depth::DepthOfField>(lens, parameters.focus, extent);
  Stage stage = blur_stage(lens, layered->margin(), layered->spread(), true,
                           [layered](const Streams& streams, const Rect& area, const Sink& sink,
                                     const Workers& workers) {
                             layered->render(streams.light, streams.depth, area, sink, workers);
                           });
  stage.block_rows = layered->region_side();
  return stage;
}

Stage add_grain(const grain::Grain& grain) {
  return {kResult, {{kResult}, {kDefocus}}, [grain](Streams& streams, const Rect&) {
            streams.result = [=](const Rect& area, const Sink& sink, const Workers& workers) {
              streams.result(area, with_grain(sink, streams.scene.photo, grain, streams.defocus),
                             workers);
            };
          }};
}

/// Calls `draw` for one view of the sink after another, in parallel.
void draw_in_tiles(const Rect& area, const Sink& sink, const Workers& workers,
                   const std::function<void(const View&)>& draw) {
  workers.for_each_of(cut(area, refine::kCacheTile), [&](const Rect& tile) { sink(tile, draw); });
}

Stage copy_photo() {
  return {kResult, {{kPhoto}}, [](Streams& streams, const Rect&) {
            streams.result = [photo = streams.scene.photo](const Rect& area, const Sink& sink,
                                                           const Workers& workers) {
              draw_in_tiles(area & photo.extent, sink, workers,
                            [&](const View& out) { read_into(photo.read, out); });
            };
          }};
}

/// Shows a split pixel as a grey between its two depths, as a map would.
void blend_splits(const depth::DepthMap& map, const View& depths) {
  map.splits(depths.rect, [&](const depth::SplitPixels& splits) {
    for (const auto& [x, y, subject, backdrop, coverage] : splits.pixels) {
      if (depths.rect.x.contains({x, x + 1}))
        *depths.at(x, y) = std::lerp(backdrop, subject, coverage);
    }
  });
}

Stage draw_depth(bool inverted, const Rect& extent) {
  return {kResult, {{kDepth}}, [=](Streams& streams, const Rect&) {
            streams.result = [=, map = streams.depth](const Rect& area, const Sink& sink,
                                                      const Workers& workers) {
              draw_in_tiles(area, sink, workers, [&](const View& out) {
                Plane depths(out.rect);
                depth::read_depth(map, extent, inverted, depths.view());
                if (map.splits) blend_splits(map, depths.view());
                for_each_point(out.rect, [&](int x, int y) {
                  out.at(x, y)[0] = *depths.view().at(x, y);
                  out.at(x, y)[1] = 1;
                });
              });
            };
          }};
}

}  // namespace

std::vector<Stage> blur_stages(const Parameters& parameters, const Rect& extent) {
  if (parameters.lens.radius == 0 || extent.empty()) return {copy_photo()};
  std::vector<Stage> stages = prepare_depth(parameters, extent);
  stages.push_back(defocus(parameters, extent));
  stages.push_back(parameters.lamp_gain > 0 ? light_with_lamps(parameters) : light_as_recorded());
  stages.push_back(composite(parameters, extent));
  if (parameters.grain.deviation > 0) stages.push_back(add_grain(parameters.grain));
  return stages;
}

std::vector<Stage> depth_stages(const Parameters& parameters, const Rect& extent) {
  std::vector<Stage> stages = prepare_depth(parameters, extent);
  stages.push_back(draw_depth(parameters.focus.inverted, extent));
  return stages;
}

}  // namespace phasor::pipeline
