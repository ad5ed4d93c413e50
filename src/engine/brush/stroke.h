// One stroke of a brush, while it is being painted.
#pragma once

#include <optional>

#include "engine/brush/strokes.h"
#include "image/source.h"

namespace phasor::brush {

/// The last two take a click, and no stroke.
enum class Tool { kFocus, kBlur, kErase, kAddDisc, kRemoveDisc };

struct Brush {
  Tool tool = Tool::kFocus;
  double size = 0.05;     ///< Its diameter, as a share of the picture's longer side.
  double softness = 0.5;  ///< The share of its radius over which it fades.
  double amount = 1;      ///< For kBlur: a share of the greatest blur.
  bool stops_at_edges = false;

  bool paints() const { return tool != Tool::kAddDisc && tool != Tool::kRemoveDisc; }

  bool operator==(const Brush&) const = default;
};

/// Paint does not build up where a stroke crosses itself.
class Stroke {
 public:
  /// `photo` has the extent of the strokes' grid. It is read only to stop at edges.
  Stroke(const Strokes& before, const Brush& brush, Source photo);

  /// Paints the first dab, or on from the last one. `to` is in shares of the picture.
  void move(Point to);

  const Strokes& result() const { return after_; }

 private:
  void paint(Point from, Point to);
  Mark under_paint(Mark mark, float coverage) const;

  Strokes before_;
  Strokes after_;
  Strokes coverage_;  ///< Of this stroke alone, in `sharp`.
  Brush brush_;
  Source photo_;
  double radius_;  ///< In the grid's pixels, like the next.
  std::optional<Point> last_;
};

}  // namespace phasor::brush
