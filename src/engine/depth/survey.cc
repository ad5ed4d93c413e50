#include "engine/depth/survey.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <vector>

namespace phasor::engine {
namespace {

/// Fills pixel (x, y) of `light` and `layer` from that cell of finer pixels.
void reduce_cell(const Planes& fine_light, const ConstView& cell, int x, int y,
                 std::span<const View> light, Layer& layer) {
  const auto for_each_pixel = [&](const auto& visit) {
    for (int j = cell.rect.y.begin; j < cell.rect.y.end; ++j) {
      for (int i = cell.rect.x.begin; i < cell.rect.x.end; ++i) visit(i, j, *cell.at(i, j));
    }
  };
  float extreme = 0;
  for_each_pixel([&](int, int, float defocus) {
    if (std::abs(defocus) > std::abs(extreme)) extreme = defocus;
  });

  int count = 0;
  double defocus_sum = 0;
  float sums[color_count(ColorModel::kCmyk) + 1] = {};
  for_each_pixel([&](int i, int j, float defocus) {
    if (std::abs(defocus - extreme) > 0.1F * std::abs(extreme)) return;
    ++count;
    defocus_sum += defocus;
    for (std::size_t p = 0; p < light.size(); ++p) sums[p] += *fine_light[p].view().at(i, j);
  });
  for (std::size_t p = 0; p < light.size(); ++p) *light[p].at(x, y) = sums[p] / count;
  *layer.defocus.view().at(x, y) = static_cast<float>(defocus_sum / count);
  // A background goes on behind whatever else is in the cell.
  *layer.share.view().at(x, y) = extreme > 0 ? static_cast<float>(count) / cell.rect.area() : 1;
}

}  // namespace

Layer survey(Light& light, const PlaneReader& read_defocus, const Rect& extent, const Rect& rect,
             int pitch, const Workers& workers) {
  Layer layer = {{}, Plane(rect), Plane(rect)};
  const auto read_piece = [&](Sign sign, std::span<const View> planes) {
    const Rect& piece = planes[0].rect;
    if (pitch == 1) {
      light.read(sign, planes);
      read_defocus({{layer.defocus.crop(piece)}});
      return fill(layer.share.crop(piece), 1);
    }
    const Rect fine = piece.scaled(pitch) & extent;
    Planes fine_light = make_planes(light.colors() + 1, fine);
    Plane fine_defocus(fine);
    light.read(sign, crop_all(fine_light, fine));
    read_defocus({{fine_defocus.view()}});
    for (int y = piece.y.begin; y < piece.y.end; ++y) {
      for (int x = piece.x.begin; x < piece.x.end; ++x) {
        const Rect cell = Rect{{x, x + 1}, {y, y + 1}}.scaled(pitch) & fine;
        reduce_cell(fine_light, fine_defocus.crop(cell), x, y, planes, layer);
      }
    }
  };
  const auto read = [&](Sign sign) {
    Planes planes = make_planes(light.colors() + 1, rect);
    workers.for_each_of(cut(rect, {ceil_div(512, pitch), ceil_div(128, pitch)}),
                        [&](const Rect& piece) { read_piece(sign, crop_all(planes, piece)); });
    return planes;
  };

  layer.light = read(Sign::kPositive);
  const auto [translucent, negative] = light.findings();
  if (!translucent && !negative) layer.light.pop_back();
  if (negative) {
    Planes more = read(Sign::kNegative);
    std::move(more.begin(), more.end() - 1, std::back_inserter(layer.light));
  }
  return layer;
}

}  // namespace phasor::engine
