#include "pipeline/view_stages.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "image/loops.h"
#include "pipeline/depth_stages.h"

namespace phasor::pipeline {
namespace {

/// A split pixel gets a grey between those of its two depths.
void draw_greys(const depth::DepthMap& map, const Rect& extent, bool inverted, const auto& grey_of,
                const View& out) {
  Plane depths(out.rect);
  depth::read_depth(map, extent, inverted, depths.view());
  for_each_point(out.rect, [&](int x, int y) {
    out.at(x, y)[0] = grey_of(*depths.view().at(x, y));
    out.at(x, y)[1] = 1;
  });
  if (!map.splits) return;
  map.splits(out.rect, [&](const depth::SplitPixels& splits) {
    for (const auto& [x, y, subject, backdrop, coverage] : splits.pixels) {
      if (out.rect.x.contains({x, x + 1}))
        *out.at(x, y) = std::lerp(grey_of(backdrop), grey_of(subject), coverage);
    }
  });
}

std::vector<Stage> stages_for_greys(const Parameters& parameters, const Rect& extent,
                                    const auto& grey_of) {
  const auto connect = [=, inverted = parameters.focus.inverted](Streams& streams, const Rect&) {
    streams.result = [=, map = streams.depth](const Rect& area, const Sink& sink,
                                              const Workers& workers) {
      draw_in_tiles(area, sink, workers,
                    [&](const View& out) { draw_greys(map, extent, inverted, grey_of, out); });
    };
  };
  std::vector<Stage> stages = prepare_depth(parameters, extent);
  stages.push_back({kResult, {{kDepth}}, connect});
  return stages;
}

}  // namespace

std::vector<Stage> depth_stages(const Parameters& parameters, const Rect& extent) {
  return stages_for_greys(parameters, extent, std::identity());
}

std::vector<Stage> sharpness_stages(const Parameters& parameters, const Rect& extent) {
  const double radius = std::clamp(parameters.lens.radius / parameters.scale, 1.0, 255.0);
  return stages_for_greys(parameters, extent, [radius, focus = parameters.focus](float depth) {
    return std::abs(focus.defocus(depth, radius)) > 1 ? 0.0F : 1.0F;
  });
}

}  // namespace phasor::pipeline
