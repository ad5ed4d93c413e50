// All that the user has painted on a picture. It is kept as pixels and not as paths, so its cost
// does not grow with the number of strokes, and it does not change when the photo does.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "engine/lamps/marks.h"
#include "image/view.h"

namespace phasor::brush {

/// The paint on one pixel, from 0 to 255.
struct Mark {
  std::uint8_t sharp = 0;  ///< The share of its own blur that it loses.
  std::uint8_t blur = 0;   ///< The least blur that it has, as a share of the greatest.

  bool operator==(const Mark&) const = default;
};

/// A grid of marks, which is stretched over the picture. Copies share the tiles that they have not
/// changed, so every step of an undo history can hold one.
class Strokes {
 public:
  static constexpr int kTileSide = 64;
  /// No grid is longer than this, which gives a mark to four pixels of a 24 MP photo.
  static constexpr int kLongestSide = 3072;

  using Tile = std::array<Mark, std::size_t{kTileSide} * kTileSide>;

  /// Blank.
  explicit Strokes(Size grid);
  static Size grid_for(Size picture);

  Rect extent() const { return rect_of(grid_); }
  bool has_paint() const;
  bool is_blank() const { return discs.empty() && !has_paint(); }

  Mark at(int x, int y) const;
  /// Sets each mark in `rect`, as far as that is within the grid, to `mark_at(x, y)`.
  template <typename MarkAt>
  void set(const Rect& rect, const MarkAt& mark_at);

  /// Fills two channels with `sharp` and `blur` from 0 to 1, when the grid is stretched over
  /// `picture`. Returns false, and writes nothing, if there is no paint near.
  bool read(const Rect& picture, const View& out) const;

  /// The pixels of `picture` that may differ under `other`.
  Rect difference(const Strokes& other, const Rect& picture) const;

  /// The discs that were added and removed, as they were clicked.
  std::vector<lamps::DiscMark> discs;

 private:
  static std::size_t index_in_tile(int x, int y) {
    return y % kTileSide * kTileSide + x % kTileSide;
  }
  std::size_t tile_index(int x, int y) const {
    return y / kTileSide * ceil_div(grid_.x, kTileSide) + x / kTileSide;
  }
  bool has_paint_in(const Rect& rect) const;
  void read_row(int y, Range columns, Mark* out) const;
  void keep(std::size_t index, const Tile& tile);

  Size grid_;
  std::vector<std::shared_ptr<const Tile>> tiles_;  ///< Null where all is blank.
};

template <typename MarkAt>
void Strokes::set(const Rect& rect, const MarkAt& mark_at) {
  for (const Rect& part : cut(rect & extent(), {kTileSide, kTileSide})) {
    const std::size_t index = tile_index(part.x.begin, part.y.begin);
    Tile tile = tiles_[index] ? *tiles_[index] : Tile();
    for (int y = part.y.begin; y < part.y.end; ++y) {
      for (int x = part.x.begin; x < part.x.end; ++x) tile[index_in_tile(x, y)] = mark_at(x, y);
    }
    keep(index, tile);
  }
}

}  // namespace phasor::brush
