#include "engine/matte/outlines.h"

#include <algorithm>
#include <cassert>
#include <memory>
#include <span>
#include <utility>

#include "engine/matte/unmix.h"
#include "image/loops.h"
#include "image/tile_cache.h"

namespace phasor::matte {
namespace {

using depth::SplitPixel;

/// Four rows of tiles across a portrait of 24 megapixels.
constexpr std::size_t kOutlinedBytes = std::size_t{64} << 20;

struct Tile {
  Plane depths;
  std::vector<SplitPixel> feathered, mixed;  ///< From the top down.
  std::vector<float> colors;                 ///< Of `mixed`.

  std::size_t bytes() const {
    return (depths.rect().area() + colors.size()) * sizeof(float) +
           (feathered.size() + mixed.size()) * sizeof(SplitPixel);
  }
};

std::vector<SplitPixel> sorted_within(std::vector<SplitPixel> pixels, const Rect& rect) {
  std::erase_if(pixels, [&](const SplitPixel& pixel) {
    return !rect.contains(square_around(pixel.x, pixel.y, 0));
  });
  if (!std::ranges::is_sorted(pixels, {}, &SplitPixel::y))
    std::ranges::stable_sort(pixels, {}, &SplitPixel::y);
  pixels.shrink_to_fit();
  return pixels;
}

Tile make_tile(const Outlining& outlining, const Source& photo, const Rect& rect) {
  const int margin = outlining.unmixes ? kUnmixMargin : 0;
  Patch patch = {Plane(rect.grown({margin, margin}) & photo.extent)};
  const View depths = patch.depths.view();
  read_depth(outlining.map, photo.extent, outlining.inverted, depths);
  for (const Outliner& outline : outlining.outliners) outline(patch);
  if (outlining.inverted)
    for_each_point(rect, [&](int x, int y) { *depths.at(x, y) = 1 - *depths.at(x, y); });

  Tile tile = {std::move(patch.depths),
               sorted_within(std::move(patch.feathered), rect),
               sorted_within(std::move(patch.mixed), rect),
               {}};
  if (patch.matte) tile.colors = unmix(photo, patch.matte->view(), tile.mixed);
  return tile;
}

/// The indices of the pixels that are in some rows.
Range in_rows(const std::vector<SplitPixel>& pixels, Range rows) {
  const auto first_in = [&](int y) {
    return static_cast<int>(std::ranges::lower_bound(pixels, y, {}, &SplitPixel::y) -
                            pixels.begin());
  };
  return {first_in(rows.begin), first_in(rows.end)};
}

}  // namespace

depth::DepthMap with_outlines(const Outlining& outlining, const Source& photo, const Rect& area) {
  const auto make = [outlining, photo](const Rect& rect) {
    return make_tile(outlining, photo, rect);
  };
  const auto tiles = std::make_shared<TileCache<Tile>>(area & photo.extent, kOutlinedTile,
                                                       kOutlinedBytes, make, &Tile::bytes);
  const auto read = [=](const Rect& rect, const auto& visit) {
    assert(area.contains(rect));
    tiles->for_each(rect,
                    [&](const Tile& tile, const Rect& part) { visit(tile.depths.crop(part)); });
  };
  const auto splits = [tiles, floats = 2 * photo.channels()](const Rect& rect, const auto& visit) {
    tiles->for_each(rect, [&](const Tile& tile, const Rect& part) {
      if (const Range some = in_rows(tile.feathered, part.y); !some.empty())
        visit({std::span(tile.feathered).subspan(some.begin, some.size())});
      if (const Range some = in_rows(tile.mixed, part.y); !some.empty()) {
        visit({std::span(tile.mixed).subspan(some.begin, some.size()),
               &tile.colors[some.begin * floats]});
      }
    });
  };
  return {photo.extent, read, outlining.map.continuous, splits};
}

}  // namespace phasor::matte
