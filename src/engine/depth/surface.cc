#include "engine/depth/surface.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>
#include <vector>

#include "engine/depth/splits.h"

namespace phasor::depth {
namespace {

/// Fills `light`, and the defocus of the same pixels.
void read_pixels(lens::LightReader& source, lens::Sign sign, const PlaneReader& read_defocus,
                 std::span<const View> light, const View& defocus) {
  source.read(sign, light);
  read_defocus({{defocus}});
  if (!source.findings().translucent) return;
  const int width = defocus.rect.x.size();
  std::vector<float> sums(width);
  for (int y = defocus.rect.y.begin; y < defocus.rect.y.end; ++y) {
    std::ranges::fill(sums, 0);
    for (const View& plane : light)
      std::transform(sums.begin(), sums.end(), plane.row(y), sums.begin(), std::plus());
    std::transform(sums.begin(), sums.end(), defocus.row(y), defocus.row(y),
                   [](float sum, float value) { return sum > 0 ? value : kNowhere; });
  }
}

/// Fills pixel (x, y) of `light` and `surface` from the `fine` pixels within it.
void reduce_pixel(std::span<const View> fine_light, const ConstView& fine, int x, int y,
                  std::span<const View> light, Surface& surface) {
  const auto for_each_pixel = [&](const auto& visit) {
    for (int j = fine.rect.y.begin; j < fine.rect.y.end; ++j) {
      for (int i = fine.rect.x.begin; i < fine.rect.x.end; ++i) {
        if (const float defocus = *fine.at(i, j); defocus != kNowhere) visit(i, j, defocus);
      }
    }
  };
  const int all = static_cast<int>(fine.rect.area());
  int empty = all;
  float extreme = 0;
  for_each_pixel([&](int, int, float defocus) {
    --empty;
    if (std::abs(defocus) > std::abs(extreme)) extreme = defocus;
  });

  int alike = 0;
  double defocus_sum = 0;
  float sums[color_count(ColorModel::kCmyk) + 1] = {};
  for_each_pixel([&](int i, int j, float defocus) {
    if (std::abs(defocus - extreme) > 0.1F * std::abs(extreme)) return;
    ++alike;
    defocus_sum += defocus;
    for (std::size_t p = 0; p < light.size(); ++p) sums[p] += *fine_light[p].at(i, j);
  });
  for (std::size_t p = 0; p < light.size(); ++p) *light[p].at(x, y) = sums[p] / (alike + empty);
  *surface.defocus.view().at(x, y) = alike > 0 ? static_cast<float>(defocus_sum / alike) : kNowhere;
  // A background goes on behind whatever else is in the pixel.
  *surface.coverage.view().at(x, y) = extreme > 0 ? static_cast<float>(alike + empty) / all : 1;
}

}  // namespace

Surface read_surface(lens::LightReader& light, const PlaneReader& read_defocus,
                     const Splits& splits, const Rect& extent, const Rect& rect, int pitch,
                     const Workers& workers) {
  const auto read_piece = [&](lens::Sign sign, const Rect& piece, Surface& surface) {
    const std::vector<View> planes = crop_all(surface.light, piece);
    if (pitch == 1) {
      read_pixels(light, sign, read_defocus, planes, surface.defocus.crop(piece));
      return fill(surface.coverage.crop(piece), 1);
    }
    const Rect fine = piece.scaled(pitch) & extent;
    Planes scratch = make_planes(light.colors() + 1, fine);
    const std::vector<View> fine_light = crop_all(scratch, fine);
    Plane fine_defocus(fine);
    read_pixels(light, sign, read_defocus, fine_light, fine_defocus.view());
    splits.keep_most_blurred(sign, fine_light, fine_defocus.view());
    for (int y = piece.y.begin; y < piece.y.end; ++y) {
      for (int x = piece.x.begin; x < piece.x.end; ++x) {
        const Rect within = Rect{{x, x + 1}, {y, y + 1}}.scaled(pitch) & fine;
        reduce_pixel(fine_light, fine_defocus.crop(within), x, y, planes, surface);
      }
    }
  };
  const auto read = [&](lens::Sign sign) {
    Surface surface = {make_planes(light.colors() + 1, rect), Plane(rect), Plane(rect)};
    workers.for_each_of(cut(rect, {ceil_div(512, pitch), ceil_div(128, pitch)}),
                        [&](const Rect& piece) { read_piece(sign, piece, surface); });
    return surface;
  };

  Surface surface = read(lens::Sign::kPositive);
  const auto [translucent, negative] = light.findings();
  if (translucent || negative) {
    surface.alpha = light.colors();
  } else {
    surface.light.pop_back();
  }
  if (negative) {
    Planes more = read(lens::Sign::kNegative).light;
    std::move(more.begin(), more.end() - 1, std::back_inserter(surface.light));
  }
  return surface;
}

}  // namespace phasor::depth
