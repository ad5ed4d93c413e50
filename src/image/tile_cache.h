// Remembers what was worked out for the tiles of a grid, within a budget of memory.
#pragma once

#include <cstddef>
#include <functional>
#include <list>
#include <map>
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
    // The cache's mutex guards these.
    std::size_t bytes = 0;
    bool is_kept = true;  ///< It may be dropped while it is being made.
  };

  using Entries = std::list<std::shared_ptr<Entry>>;

  static std::pair<int, int> corner_of(const Rect& rect) { return {rect.y.begin, rect.x.begin}; }

  std::shared_ptr<Entry> entry_for(const Rect& rect) {
    const std::scoped_lock lock(mutex_);
    if (const auto found = places_.find(corner_of(rect)); found != places_.end()) {
      entries_.splice(entries_.begin(), entries_, found->second);
    } else {
      Entries added = {std::make_shared<Entry>()};
      added.front()->rect = rect;
      places_[corner_of(rect)] = added.begin();
      entries_.splice(entries_.begin(), added);
    }
    return entries_.front();
  }

  const Tile& tile_of(Entry& entry) {
    const std::scoped_lock making(entry.making);
    if (entry.tile) return *entry.tile;
    const Tile& tile = entry.tile.emplace(make_(entry.rect));

    const std::scoped_lock lock(mutex_);
    if (entry.is_kept) total_ += entry.bytes = bytes_(tile);
    for (; total_ > budget_; entries_.pop_back()) {
      Entry& oldest = *entries_.back();
      oldest.is_kept = false;
      total_ -= oldest.bytes;
      places_.erase(corner_of(oldest.rect));
    }
    return tile;
  }

  Rect bounds_;
  Size pitch_;
  std::size_t budget_;
  std::function<Tile(const Rect&)> make_;
  std::function<std::size_t(const Tile&)> bytes_;

  std::mutex mutex_;
  Entries entries_;  ///< The most recently used first.
  std::map<std::pair<int, int>, typename Entries::iterator> places_;
  std::size_t total_ = 0;
};

}  // namespace phasor
