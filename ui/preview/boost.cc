#include "ui/preview/boost.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "engine/pixels.h"
#include "engine/plane.h"

namespace phasor::ui {
namespace {

/// Applies one curve and takes out the other. Only the few pixels above `knee` can change, so those
/// are gathered into one opaque row for the engine.
void convert(const Highlights& applied, const Highlights& removed, float knee, Raster& light) {
  const int colors = light.channels - 1;
  std::vector<float*> lit;
  std::vector<float> row;
  for (float* pixel = light.values.data(); pixel != light.values.data() + light.values.size();
       pixel += light.channels) {
    const float alpha = pixel[colors];
    if (!(alpha > 0 && *std::max_element(pixel, pixel + colors) > knee * alpha)) continue;
    lit.push_back(pixel);
    for (int c = 0; c <= colors; ++c) row.push_back(pixel[c] / alpha);
  }
  if (lit.empty()) return;

  const auto model = colors == 1 ? engine::ColorModel::kGrey : engine::ColorModel::kRgb;
  const engine::Rect rect{{0, static_cast<int>(lit.size())}, {0, 1}};
  const engine::View pixels{row.data(), rect, std::ssize(row), light.channels};
  engine::Planes planes = engine::make_planes(light.channels, rect);
  engine::unpack(pixels, model, applied, engine::Sign::kPositive, engine::crop_all(planes, rect));
  engine::pack(engine::crop_all(std::as_const(planes), rect), model, removed, pixels);

  for (int i = 0; i < rect.x.size(); ++i) {
    for (int c = 0; c < colors; ++c) lit[i][c] = pixels.at(i, 0)[c] * lit[i][colors];
  }
}

}  // namespace

Highlights highlights_of(const settings::Settings& settings) {
  const Highlights highlights = Highlights::from_settings(settings.number("highlight-boost"),
                                                          settings.number("highlight-threshold"));
  return highlights.active() ? highlights : Highlights();
}

void boost(const Highlights& highlights, Raster& light) {
  if (highlights.active()) convert(highlights, {}, highlights.knee, light);
}

void unboost(const Highlights& highlights, Raster& light) {
  if (highlights.active()) convert({}, highlights, highlights.knee, light);
}

}  // namespace phasor::ui
