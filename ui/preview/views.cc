#include "ui/preview/views.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "image/loops.h"
#include "pipeline/pipeline.h"

namespace phasor::ui {
namespace {

using pipeline::Pipeline;

constexpr std::uint32_t kBlack = 0xFF000000;
constexpr std::uint32_t kWhite = 0xFFFFFFFF;
constexpr std::uint32_t kGreen = 0xFF20E060;
constexpr std::uint32_t kPurple = 0xFFE030E0;
constexpr float kTintStrength = 0.5F;

std::uint32_t blended(std::uint32_t from, std::uint32_t to, float share) {
  std::uint32_t result = 0;
  for (int shift = 0; shift < 32; shift += 8) {
    const float level = std::lerp(static_cast<float>(from >> shift & 255),
                                  static_cast<float>(to >> shift & 255), share);
    result |= static_cast<std::uint32_t>(std::lrint(level)) << shift;
  }
  return result;
}

void tint_strokes(const pipeline::Scene& scene, const Rect& area, const Surface& surface) {
  Plane marks(area, 2);
  if (!scene.strokes || !scene.strokes->read(scene.picture(), marks.view())) return;
  for_each_point(area, [&](int x, int y) {
    const float* mark = marks.view().at(x, y);
    surface.at(x, y) = blended(blended(surface.at(x, y), kGreen, kTintStrength * mark[0]), kPurple,
                               kTintStrength * std::sqrt(mark[1]));
  });
}

}  // namespace

void draw_view(Show show, const pipeline::Scene& full, pipeline::Parameters parameters, Size grid,
               const Rect& area, pipeline::Proxies& proxies, const Workers& workers,
               const Surface& surface) {
  const Rect inside = area & rect_of(grid);
  if (show == Show::kPhoto || inside.empty()) return;
  parameters.lamp_gain = 0;  // So that no lamps are looked for.
  const pipeline::Scene scene = proxies.scene(full, parameters, grid, workers);
  if (show == Show::kStrokes) return tint_strokes(scene, inside, surface);

  const auto matte = show == Show::kMatte ? matte_in_use(parameters, scene) : nullptr;
  Plane greys(inside, matte ? 1 : 2);
  if (matte) {
    read_depth(matte_over(scene, *matte), scene.photo.extent, false, greys.view());
  } else {
    Pipeline(parameters.reduced(scale_between(full.photo.extent.size(), grid)), scene.photo.extent,
             show == Show::kDepth ? Pipeline::Output::kDepth : Pipeline::Output::kSharpness)
        .render(scene, inside, access_to(greys.view()), workers, workers.stop);
  }
  for_each_point(inside, [&](int x, int y) {
    const float grey = std::clamp(*greys.view().at(x, y), 0.0F, 1.0F);
    surface.at(x, y) = is_tint(show) ? blended(surface.at(x, y), kGreen, kTintStrength * grey)
                                     : blended(kBlack, kWhite, grey);
  });
}

}  // namespace phasor::ui
