#include "engine/maps/cache.h"

#include <algorithm>
#include <list>
#include <memory>
#include <mutex>

#include "engine/plane.h"

namespace phasor::engine {
namespace {

constexpr int kSide = 512;
/// Three rows of tiles across a photo of 48 megapixels.
constexpr std::size_t kMostTiles = 48;

class Cache {
 public:
  Cache(const DepthMap& map, const Rect& area) : map_(map), area_(area & map.extent) {}

  void read(const Rect& rect, const std::function<void(const ConstView&)>& visit) {
    const Rect inside = rect & area_;
    if (inside.empty()) return map_.read(rect, visit);
    for (const Rect& rest : frame(rect, inside)) map_.read(rest, visit);
    for (const Rect& piece : cut(inside, {kSide, kSide})) {
      const std::shared_ptr<Tile> tile = find(piece.cells(kSide).scaled(kSide) & area_);
      fill_once(*tile);
      visit(tile->depths.crop(piece));
    }
  }

 private:
  struct Tile {
    Rect rect;
    std::mutex mutex;
    Plane depths;
  };

  std::shared_ptr<Tile> find(const Rect& rect) {
    const std::scoped_lock lock(mutex_);
    const auto kept = std::ranges::find(tiles_, rect, &Tile::rect);
    if (kept != tiles_.end()) {
      tiles_.splice(tiles_.begin(), tiles_, kept);
    } else {
      tiles_.push_front(std::make_shared<Tile>());
      tiles_.front()->rect = rect;
      if (tiles_.size() > kMostTiles) tiles_.pop_back();
    }
    return tiles_.front();
  }

  void fill_once(Tile& tile) const {
    const std::scoped_lock lock(tile.mutex);
    if (!tile.depths.rect().empty()) return;
    Plane depths(tile.rect);
    map_.read(tile.rect, [&](const ConstView& view) { copy(view, depths.crop(view.rect)); });
    tile.depths = std::move(depths);
  }

  DepthMap map_;
  Rect area_;
  std::mutex mutex_;
  std::list<std::shared_ptr<Tile>> tiles_;  ///< The last one used is first.
};

}  // namespace

DepthMap with_cache(const DepthMap& map, const Rect& area) {
  return {map.extent, [cache = std::make_shared<Cache>(map, area)](
                          const Rect& rect, const auto& visit) { cache->read(rect, visit); }};
}

}  // namespace phasor::engine
