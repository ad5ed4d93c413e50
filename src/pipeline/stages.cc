#include "pipeline/stages.h"

#include <functional>
#include <memory>

#include "engine/depth/depth_of_field.h"
#include "engine/lamps/frame.h"
#include "engine/lens/even_blur.h"
#include "engine/refine/cache.h"
#include "image/mix.h"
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
                        highlights = parameters.lens.highlights](Streams& streams, const Rect&) {
    const Scene& scene = streams.scene;
    streams.lost_light = std::make_shared<lamps::LostLight>(lamps::LostLight::Setup{
        .photo = scene.photo,
        .picture = scene.picture(),
        .survey = gain > 0 ? scene.survey : nullptr,
        .marks = scene.strokes ? scene.strokes->discs : std::vector<lamps::DiscMark>(),
        .gain = gain,
        .defocus = streams.defocus,
        .scale = scale,
        .clipping = scene.clipping,
        .highlights = highlights});
    streams.light = streams.lost_light->lit_photo();
  };
  return {.makes = kLight,
          .inputs = {{kPhoto}, {kDefocus}},
          .connect = connect,
          .needs_survey = parameters.lamp_gain > 0};
}

/// A stage that blurs the light, reading it and any `depth` within `margin`.
/// `blur` takes the light, the depth, an area, a sink and workers.
Stage blur_stage(const lens::Lens& lens, Size margin, Size spread, bool by_depth,
                 const auto& blur) {
  const auto connect = [=](Streams& streams, const Rect&) {
    streams.result = std::bind_front(blur, streams.light, streams.depth);
    const bool is_contained =
        lens.border == lens::Border::kContain || lens.border == lens::Border::kPanorama;
    if (!streams.lost_light || !is_contained) return;
    streams.result = lamps::FramedBlur{
        .lens = lens,
        .photo = streams.scene.photo,
        .lost = streams.lost_light,
        .defocus = streams.defocus,
        .reach = spread,
        .of_photo = streams.result,
        .of_lamps = std::bind_front(blur, streams.lost_light->lamps_alone(), streams.depth)};
  };
  const lens::Wrapping wraps = wrapping_of(lens.border);
  Stage stage = {kResult, {{kLight, margin, {1, 1}, wraps}}, connect};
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
            const Source& light, const depth::DepthMap&, const Rect& area, const Sink& sink,
            const Workers& workers) { even->render(light, area, sink, workers); });
  }
  const auto layered = std::make_shared<const depth::DepthOfField>(lens, parameters.focus, extent);
  Stage stage = blur_stage(lens, layered->margin(), layered->spread(), true,
                           std::bind_front(&depth::DepthOfField::render, layered));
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

Stage copy_photo() {
  return {kResult, {{kPhoto}}, [](Streams& streams, const Rect&) {
            streams.result = [photo = streams.scene.photo](const Rect& area, const Sink& sink,
                                                           const Workers& workers) {
              draw_in_tiles(area & photo.extent, sink, workers,
                            [&](const View& out) { read_into(photo.read, out); });
            };
          }};
}

Stage apply_mask() {
  const auto connect = [](Streams& streams, const Rect&) {
    const Scene& scene = streams.scene;
    const auto limit = [photo = scene.photo, mask = mask_over(scene)](const View& pixels) {
      mask.read(pixels.rect, [&](const ConstView& shares) {
        mix(copy_of(photo, shares.rect).view(), shares, pixels.crop(shares.rect));
      });
    };
    streams.result = [=, blur = streams.result, covered = scene.place_of(scene.mask->covers)](
                         const Rect& wanted, const Sink& sink, const Workers& workers) {
      const Rect area = wanted & scene.photo.extent;
      for (const Rect& rest : frame(area, covered))
        draw_in_tiles(rest, sink, workers, std::bind_front(read_into, scene.photo.read));
      const Sink limited = [&](const Rect& rect, const auto& write) {
        sink(rect, [&](const View& pixels) {
          write(pixels);
          limit(pixels);
        });
      };
      if (!(area & covered).empty()) blur(area & covered, limited, workers);
    };
  };
  return {kResult, {{kResult}, {kPhoto}}, connect};
}

}  // namespace

void draw_in_tiles(const Rect& area, const Sink& sink, const Workers& workers,
                   const std::function<void(const View&)>& draw) {
  workers.for_each_of(cut(area, refine::kCacheTile), [&](const Rect& tile) { sink(tile, draw); });
}

std::vector<Stage> blur_stages(const Parameters& parameters, const Rect& extent) {
  if (parameters.lens.radius == 0 || extent.empty()) return {copy_photo()};
  std::vector<Stage> stages = prepare_depth(parameters, extent);
  stages.push_back(defocus(parameters, extent));
  stages.push_back(parameters.has_lamps() ? light_with_lamps(parameters) : light_as_recorded());
  stages.push_back(composite(parameters, extent));
  if (parameters.is_masked) stages.back().spread = {};
  if (parameters.grain.deviation > 0) stages.push_back(add_grain(parameters.grain));
  if (parameters.is_masked) stages.push_back(apply_mask());
  return stages;
}

}  // namespace phasor::pipeline
