#include "engine/refine/cache.h"

#include <memory>

#include "image/plane.h"
#include "image/tile_cache.h"

namespace phasor::refine {
namespace {

/// Three rows of tiles across a photo of 48 megapixels.
constexpr std::size_t kKeptBytes = std::size_t{48} << 20;

}  // namespace

depth::DepthMap with_cache(const depth::DepthMap& map, const Rect& area) {
  const auto tiles = std::make_shared<TileCache<Plane>>(
      area & map.extent, kCacheTile, kKeptBytes,
      [map](const Rect& rect) {
        Plane tile(rect);
        read_into(map.read, tile.view());
        return tile;
      },
      [](const Plane& tile) { return tile.rect().area() * sizeof(float); });
  return {map.extent, [map, area, tiles](const Rect& rect, const auto& visit) {
            if ((rect & area).empty()) return map.read(rect, visit);
            for (const Rect& rest : frame(rect, rect & area)) map.read(rest, visit);
            tiles->for_each(rect,
                            [&](const Plane& tile, const Rect& part) { visit(tile.crop(part)); });
          }};
}

}  // namespace phasor::refine
