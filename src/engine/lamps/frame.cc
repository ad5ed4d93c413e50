#include "engine/lamps/frame.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "engine/lens/pixels.h"
#include "image/loops.h"

namespace phasor::lamps {
namespace {

/// Half the width and half the height of a disc of radius 1.
Point half_extent(const lens::Lens& lens) {
  const double turn = lens.rotation * std::numbers::pi / 180;
  const double wide = 1 / std::sqrt(lens.aspect);
  const double tall = std::sqrt(lens.aspect);
  return {std::hypot(wide * std::cos(turn), tall * std::sin(turn)),
          std::hypot(wide * std::sin(turn), tall * std::cos(turn))};
}

/// The share of a disc around a pixel that lies within `range`, to 0.02.
float share_within(Range range, int pixel, float half_width) {
  const auto half = [=](float room) {
    const float way = std::min(room / half_width, 1.F);
    return way * (0.62F - 0.12F * way * way);
  };
  return half(static_cast<float>(pixel - range.begin) + 0.5F) +
         half(static_cast<float>(range.end - pixel) - 0.5F);
}

/// Some pixels along the frame that discs reach.
struct Cut {
  Rect rect;
  Rect lamp;  ///< As LostLight::Lamps::strongest.
};

/// Those in `area`. They do not depend on it, but for being cut to it.
std::vector<Cut> cut_discs(const FramedBlur& blur, const Rect& area) {
  constexpr double kFaintest = 0.002;
  const Rect& extent = blur.photo.extent;
  const bool wraps = wrapping_of(blur.lens.border).x;
  const Rect inner = extent.grown({wraps ? 0 : -blur.reach.x, -blur.reach.y});
  const double disc = std::numbers::pi * blur.lens.radius * blur.lens.radius;
  const Size tile = {std::max(4 * blur.reach.x, 256), std::max(4 * blur.reach.y, 256)};
  std::vector<Cut> cuts;
  for (const Rect& band : frame(extent, inner)) {
    for (const Rect& part : cut(band & area.rounded_out(tile), tile)) {
      LostLight::Lamps all;
      for (int turn = wraps ? -1 : 0; turn <= (wraps ? 1 : 0); ++turn) {
        const int shift = turn * extent.x.size();
        const LostLight::Lamps own = blur.lost->lamps_in(part.grown(blur.reach).shifted(shift, 0));
        all = {hull(all.hull, own.hull.shifted(-shift, 0)), all.light + own.light,
               turn == 0 ? own.strongest : all.strongest};
      }
      const Rect reached = all.hull.grown(blur.reach) & part & area;
      if (all.light > kFaintest * disc && !reached.empty())
        cuts.push_back({reached, all.strongest});
    }
  }
  return cuts;
}

/// What the blur gives the discs beyond their due, with the highlights expanded.
Plane excess_in(const FramedBlur& blur, const Cut& own, const Workers& workers) {
  Plane excess(own.rect, blur.photo.channels());
  const Point half = half_extent(blur.lens);
  const bool wraps = wrapping_of(blur.lens.border).x;
  // A disc has the radius of the pixels that it falls on, unless its lamp is in front of them.
  float in_front = 0;
  if (!own.lamp.empty()) {
    Plane radius(own.lamp);
    blur.defocus(radius.view());
    in_front = *radius.view().data;
  }
  const auto weigh = [&](const View& light) {
    if (blur.lens.highlights.active()) expand(blur.lens.highlights, light);
    Plane radii(light.rect);
    blur.defocus(radii.view());
    for_each_point(light.rect, [&](int x, int y) {
      const float radius = std::max({std::abs(*radii.view().at(x, y)), in_front, 0.1F});
      const Rect& extent = blur.photo.extent;
      const float inside =
          (wraps ? 1 : share_within(extent.x, x, radius * static_cast<float>(half.x))) *
          share_within(extent.y, y, radius * static_cast<float>(half.y));
      for (float& value : std::span(light.at(x, y), light.channels - 1)) value *= 1 - inside;
    });
  };
  const Sink sink = [&](const Rect& part, const auto& write) {
    write(excess.crop(part));
    weigh(excess.crop(part));
  };
  blur.of_lamps(own.rect, sink, workers);
  return excess;
}

void take_off(const ConstView& excess, const lens::Highlights& highlights, const View& pixels) {
  if (highlights.active()) expand(highlights, pixels);
  for_each_point(pixels.rect, [&](int x, int y) {
    float* const pixel = pixels.at(x, y);
    for (int c = 0; c < pixels.channels - 1; ++c)
      pixel[c] = std::max(pixel[c] - excess.at(x, y)[c], std::min(pixel[c], 0.F));
  });
  if (highlights.active()) compress(highlights, pixels);
}

}  // namespace

void FramedBlur::operator()(const Rect& area, const Sink& sink, const Workers& workers) const {
  constexpr std::int64_t kMostPixels = 2 << 20;
  const std::vector<Cut> parts = cut_discs(*this, area);
  if (parts.empty()) return of_photo(area, sink, workers);

  std::int64_t pixels = 0;
  for (const Cut& part : parts) pixels += part.rect.area();
  if (pixels > kMostPixels) {
    const Size size = area.size();
    const Size half = size.x > size.y ? Size{size.x / 2, size.y} : Size{size.x, size.y / 2};
    const Rect first = rect_of(half).shifted(area.x.begin, area.y.begin);
    (*this)(first, sink, workers);
    for (const Rect& rest : frame(area, first)) (*this)(rest, sink, workers);
    return;
  }

  Planes excess(parts.size());
  const bool are_few = std::ssize(parts) < workers.count;
  (are_few ? workers.alone() : workers).for_each(static_cast<int>(parts.size()), [&](int i) {
    excess[i] = excess_in(*this, parts[i], are_few ? workers : workers.alone());
  });
  const Sink evened = [&](const Rect& rect, const auto& write) {
    sink(rect, [&](const View& result) {
      write(result);
      for (const Plane& own : excess) {
        if (const Rect both = own.rect() & result.rect; !both.empty())
          take_off(own.view(), lens.highlights, result.crop(both));
      }
    });
  };
  of_photo(area, evened, workers);
}

}  // namespace phasor::lamps
