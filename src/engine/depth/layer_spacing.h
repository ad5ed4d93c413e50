// The defocus values, called levels, at which depth of field has its layers.
#pragma once

#include <span>
#include <vector>

namespace phasor::depth {

/// Rises from 0 to 1 between two defocus values.
struct Ramp {
  float start;
  float end;
};

/// The range of defocus that a layer takes. A pixel's weight in it is `entering` minus `leaving`.
struct LayerRange {
  float defocus;  ///< The layer's own.
  Ramp entering;  ///< How much of a pixel is in the layer or nearer.
  Ramp leaving;   ///< How much of it is nearer.
  /// A defocus above this belongs to a separate surface, and not to the same slope.
  float apart;
  /// Whether the layer's blurred edge uncovers what is behind it. Behind the focus it need not, as
  /// farther layers are more blurred and spread there anyway. Just in front of the focus, the gaps
  /// are too narrow to see.
  bool opens_gaps;
};

/// Defocus values from `farthest` to `nearest`, with both ends.
struct Interval {
  float farthest;
  float nearest;

  bool contains(float defocus) const { return farthest <= defocus && defocus <= nearest; }
  bool overlaps(Interval other) const {
    return farthest <= other.nearest && other.farthest <= nearest;
  }
};

/// One level is 0, and the outermost are the two ends of the depth range. A pixel between two
/// levels is split between both layers. Levels are no farther apart than a disc's edge is wide, so
/// that the two discs blend into one with a slightly softer edge.
class LayerSpacing {
 public:
  /// `edge` is a share of the radius. The others are the defocus of the farthest and nearest depth.
  LayerSpacing(double edge, double farthest, double nearest);

  /// The highest level that is no higher than `defocus`.
  float level_below(float defocus) const { return levels_[index_below(defocus)]; }

  /// The range of the layer at `defocus`. A layer between two levels shares no pixels with theirs.
  LayerRange range(float defocus) const;

  /// From far to near.
  std::span<const float> levels() const {
    return std::span(levels_).subspan(1, levels_.size() - 2);
  }

  /// The same, in which only the pixels between two of the levels are in any layer.
  LayerSpacing within(Interval interval) const;
  Interval interval() const { return interval_; }

  /// All the pixels in an interval, as one layer.
  LayerRange range(Interval interval) const;

 private:
  int index_below(float defocus) const;

  std::vector<float> levels_;  ///< With one more beyond each end.
  Interval interval_ = {};
};

}  // namespace phasor::depth
