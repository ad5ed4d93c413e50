#include "engine/depth/splits.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "engine/depth/outlines.h"
#include "engine/lens/pixels.h"

namespace phasor::depth {
namespace {

/// A farther surface goes on behind the nearer, so it fills the pixel. But the less of it is seen,
/// the less its colour is known, and the more is left to its neighbours: the sooner if it is
/// blurred far, since a wrong colour would then be a halo. Two surfaces that are blurred alike only
/// share the pixel, since they may be in one layer.
float hidden_coverage(float seen, float near, float far) {
  const float apart = std::clamp(4 * (near - far) / std::max(std::abs(near), 2.0F) - 1, 0.0F, 1.0F);
  return std::min(seen * std::lerp(1.0F, near > std::abs(far) ? 8.0F : 2.0F, apart), 1.0F);
}

}  // namespace

struct Splits::Side {
  float defocus;
  float share;
  std::array<float, color_count(ColorModel::kCmyk)> light;
  int colors;  ///< How many of those are known: all the picture's, or none.
};

template <typename Visit>
void Splits::for_each(const Rect& rect, const Visit& visit) const {
  const Rect& extent = source_.extent;
  const auto visit_copy = [&](int dx, int dy) {
    const Rect part = rect.shifted(-dx, -dy) & extent;
    if (part.empty()) return;
    map_.splits(part, [&](const SplitPixels& splits) {
      const int colors = splits.colors != nullptr ? color_count(source_.model) : 0;
      const Rect line = rect_of({2 * static_cast<int>(splits.pixels.size()), 1});
      Planes light;
      if (colors > 0) {
        light = make_planes(colors + 1, line);
        unpack({splits.colors, line, 0, colors + 1}, source_.model, lens_.highlights,
               lens::Sign::kPositive, crop_all(light, line), source_.premultiplied);
      }
      for (int i = 0; i < std::ssize(splits.pixels); ++i) {
        const SplitPixel& pixel = splits.pixels[i];
        if (!part.x.contains({pixel.x, pixel.x + 1})) continue;
        Side near = {focus_.defocus(pixel.subject, lens_.radius), pixel.coverage, {}, colors};
        Side far = {focus_.defocus(pixel.backdrop, lens_.radius), 1 - pixel.coverage, {}, colors};
        if (std::abs(near.defocus - far.defocus) < kSteep) continue;
        for (int c = 0; c < colors; ++c) {
          near.light[c] = light[c].view().data[2 * i];
          far.light[c] = light[c].view().data[2 * i + 1];
        }
        if (near.defocus < far.defocus) std::swap(near, far);
        visit(pixel.x + dx, pixel.y + dy, near, far);
      }
    });
  };
  const Rect filled = wrapping_of(lens_.border).filled(extent, rect);
  if (extent.contains(filled)) return visit_copy(0, 0);
  const Size size = extent.size();
  const Rect copies = filled.shifted(-extent.x.begin, -extent.y.begin).rounded_out(size);
  for (const Rect& copy : cut(copies, size)) visit_copy(copy.x.begin, copy.y.begin);
}

void Splits::separate(Surface& visible, HiddenCells& hidden, const Workers& workers) const {
  if (!map_.splits) return;
  const int planes = static_cast<int>(visible.light.size());
  const auto separate_pixel = [&](int x, int y, const Side& near, const Side& far) {
    float& defocus = *visible.defocus.view().at(x, y);
    if (defocus == kNowhere) return;
    const bool was_near = std::exchange(defocus, near.defocus) == near.defocus;
    *visible.coverage.view().at(x, y) = near.share;
    if (near.colors == 0) return;

    const HiddenSurface& behind = hidden_at(hidden, x, y, planes);
    *behind.defocus.at(x, y) = far.defocus;
    *behind.is_seen.at(x, y) = 1;
    *behind.coverage.at(x, y) = hidden_coverage(far.share, near.defocus, far.defocus);
    for (int p = 0; p < planes; ++p) {
      float& light = *visible.light[p].view().at(x, y);
      *behind.light[p].at(x, y) = light;
      if (p >= near.colors) continue;
      // More light than the two explain is a lamp's, which was found on the larger of them.
      const float lamp =
          std::max(light - near.share * near.light[p] - far.share * far.light[p], 0.0F);
      light = near.light[p] + (was_near ? lamp : 0);
      *behind.light[p].at(x, y) = far.light[p] + (was_near ? 0 : lamp);
    }
  };
  const Rect& rect = visible.defocus.rect();
  workers.for_each_of(cut(rect.y, kCellSide), [&](Range rows) {
    for_each({rect.x, rows}, separate_pixel);
  });
}

void Splits::keep_most_blurred(lens::Sign sign, std::span<const View> light,
                               const View& defocus) const {
  if (!map_.splits) return;
  for_each(defocus.rect, [&](int x, int y, const Side& near, const Side& far) {
    const bool keeps_near = std::abs(near.defocus) > std::abs(far.defocus);
    const Side& kept = keeps_near ? near : far;
    float& own = *defocus.at(x, y);
    if (own == kNowhere || kept.colors == 0 || kept.share < (keeps_near ? 0.5F : 0.25F)) return;
    own = kept.defocus;
    for (int p = 0; p < kept.colors && sign == lens::Sign::kPositive; ++p) {
      float& value = *light[p].at(x, y);
      value = kept.light[p] +
              std::max(value - near.share * near.light[p] - far.share * far.light[p], 0.0F);
    }
  });
}

}  // namespace phasor::depth
