// Remembers what was worked out for the tiles of a grid, within a budget of memory.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <list>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>

#include "image/geometry.h"

namespace phasor {

/// Threads may share it. One that asks for a tile which another is making waits for that.
template <typename Tile>
class TileCache {
 public:
  /// `make` gives the tile for a rectangle of the grid, cut to `bounds`, and `bytes` its size.
  TileCache(const Rect& bounds, Size pitch, std::size_t budget,
            std::function<Tile(const Rect&)> make, std::function<std::size_t(const Tile&)> bytes)
      : bounds_(bounds),
        pitch_(pitch),
        budget_(budget),
        make_(std::move(make)),
        bytes_(std::move(bytes)) {}

  /// Shows `visit` each tile that `rect` touches, and the part of `rect` that is in it.
  template <typename Visit>
  void for_each(const Rect& rect, const Visit& visit) {
    for (const Rect& part : cut(rect & bounds_, pitch_)) {
      const std::shared_ptr<Entry> entry = entry_for(part.rounded_out(pitch_) & bounds_);
      visit(tile_of(*entry), part);
    }
  }

 private:
  struct Entry {
    Rect rect;
    std::mutex making;
    std::optional<Tile> tile;
    std::size_t bytes = 0;  ///< Guarded by the cache's mutex.
  };

  std::shared_ptr<Entry> entry_for(const Rect& rect) {
    const std::scoped_lock lock(mutex_);
    const auto found = std::ranges::find(entries_, rect, &Entry::rect);
    if (found != entries_.end()) {
      entries_.splice(entries_.begin(), entries_, found);
    } else {
      entries_.push_front(std::make_shared<Entry>());
      entries_.front()->rect = rect;
    }
    return entries_.front();
  }

  const Tile& tile_of(Entry& entry) {
    const std::scoped_lock making(entry.making);
    if (entry.tile) return *entry.tile;
    const Tile& tile = entry.tile.emplace(make_(entry.rect));

    const std::scoped_lock lock(mutex_);
    entry.bytes = bytes_(tile);
    std::size_t total = 0;
    const auto over = [&](const auto& kept) { return (total += kept->bytes) > budget_; };
    entries_.erase(std::find_if(entries_.begin(), entries_.end(), over), entries_.end());
    return tile;
  }

  Rect bounds_;
  Size pitch_;
  std::size_t budget_;
  std::function<Tile(const Rect&)> make_;
  std::function<std::size_t(const Tile&)> bytes_;

  std::mutex mutex_;
  std::list<std::shared_ptr<Entry>> entries_;  ///< The most recently used first.
};

}  // namespace phasor
