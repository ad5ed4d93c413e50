#include "engine/maps/encoding.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "engine/maps/holes.h"
#include "engine/maps/values.h"
#include "image/plane.h"

namespace phasor::maps {
namespace {

using Kind = Encoding::Kind;

/// The longest hole that is filled from its rim. Any other is far.
int longest_hole(const RawMap& map, const Encoding& encoding) {
  if (encoding.kind == Kind::kColors) return kMapMargin / 2;  // Only blends along outlines.
  // A render has no holes: a missing distance means empty space.
  const bool rendered = map.origin == Origin::kRenderer || map.origin == Origin::kZChannel;
  return encoding.is_measured() && !rendered ? kMapMargin : 0;
}

/// A low piece stays in the cache until it is used. But one with holes is read again with a margin.
Size largest_piece(const RawMap& map, const Encoding& encoding) {
  return {1024, longest_hole(map, encoding) > 0 ? 512 : 64};
}

Plane depths_of(const RawMap& map, const Encoding& encoding, const Rect& rect) {
  Plane depths(rect);
  map.read(rect, [&](const ConstView& pixels) {
    to_depths(pixels, map.linear, encoding, depths.crop(pixels.rect));
  });
  return depths;
}

/// Clamps to 0..1 in place, and returns whether there are holes.
bool clamp_depths(const View& depths) {
  int holes = 0;
  for (int y = depths.rect.y.begin; y < depths.rect.y.end; ++y) {
    for (float& depth : std::span(depths.row(y), depths.rect.x.size())) {
      holes += std::isnan(depth) ? 1 : 0;
      depth = std::clamp(depth, 0.0F, 1.0F);
    }
  }
  return holes > 0;
}

}  // namespace

bool Encoding::has_valid_range() const {
  if (kind == Kind::kDistance) return 0 < nearest && nearest < farthest;
  return farthest < nearest && std::isfinite(nearest - farthest);
}

Encoding with_range(Encoding detected, const Reading& reading) {
  if (!reading.fixes_range()) return detected;
  const bool is_distance = detected.kind == Kind::kDistance;
  const bool is_measured = detected.is_measured();
  const auto unsign = [&](float value) { return detected.negative ? std::abs(value) : value; };
  float& farthest = detected.farthest;
  float& nearest = detected.nearest;
  farthest = unsign(reading.farthest.value_or(is_measured ? farthest : 0));
  nearest = unsign(reading.nearest.value_or(is_measured ? nearest : 1));
  detected.is_fixed = true;
  if (!is_measured || detected.has_valid_range()) return detected;
  // If all of the map lies beyond the one end that is fixed, any other end gives the same depths.
  if (!reading.farthest) farthest = is_distance ? INFINITY : nearest - std::abs(nearest) - 1;
  if (!reading.nearest)
    nearest = is_distance ? std::min(farthest / 2, 1.0F) : farthest + std::abs(farthest) + 1;
  return detected;
}

depth::DepthMap decode_map(const RawMap& map, const Encoding& encoding) {
  return {
      map.extent, [map, encoding](const Rect& rect, const auto& visit) {
        for (const Rect& piece : cut(rect, largest_piece(map, encoding))) {
          Plane depths = depths_of(map, encoding, piece);
          // With kStored, NaN is passed on. The blur takes it as far, even under inversion.
          if (clamp_depths(depths.view()) && encoding.kind != Kind::kStored) {
            const int longest = longest_hole(map, encoding);
            Plane padded = depths_of(map, encoding, piece.grown({longest, longest}) & map.extent);
            clamp_depths(padded.view());
            fill_holes(padded.view(),
                       encoding.kind == Kind::kColors ? Filling::kClosest : Filling::kFarthest,
                       longest, depths.view());
          }
          visit(depths.view());
        }
      }};
}

float depth_at(const depth::DepthMap& map, Point point) {
  // The window is about 1% of the picture across: wider than a speck, narrower than an eye.
  const int reach = std::clamp(std::max(map.extent.x.size(), map.extent.y.size()) / 200, 2, 64);
  const auto around = [reach](Range range, double share) {
    const int middle =
        range.begin + static_cast<int>(std::clamp(share * range.size(), 0.0, range.size() - 1.0));
    return Range{middle, middle + 1}.grown(reach) & range;
  };
  std::vector<float> depths;
  map.read({around(map.extent.x, point.x), around(map.extent.y, point.y)},
           [&](const ConstView& view) {
             for (int row = view.rect.y.begin; row < view.rect.y.end; ++row) {
               for (const float depth : std::span(view.row(row), view.rect.x.size())) {
                 depths.push_back(depth > 0 ? std::min(depth, 1.0F) : 0);
               }
             }
           });
  const auto median = depths.begin() + std::ssize(depths) / 2;
  std::ranges::nth_element(depths, median);
  return *median;
}

}  // namespace phasor::maps
