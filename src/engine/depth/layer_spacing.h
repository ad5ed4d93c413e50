// The blur radii at which a stack is sliced.
#pragma once

#include <vector>

namespace phasor::depth {

/// Rises from 0 to 1 between two defocus values.
struct Ramp {
  float start;
  float end;
};

/// Which pixels a layer takes, by their defocus. Its share of one is `entering` less `leaving`.
struct LayerRange {
  float defocus;  ///< The layer's own.
  Ramp entering;  ///< How much of a pixel is in the layer or nearer.
  Ramp leaving;   ///< How much of it is nearer.
  /// Anything nearer than this is another surface, and not the same one a little farther on.
  float apart;
  /// Whether the layer lets one see behind its outline. Behind the focus, what is farther is more
  /// blurred, and spreads there by itself. The first levels in front open gaps too narrow to see.
  bool opens_gaps;
};

/// A level is a defocus. One of them is 0, and the outermost are the two ends of the depth range. A
/// pixel between two levels is shared by both. They stand no farther apart than a disc's edge is
/// wide, so that two discs blend into one with a slightly softer edge.
class LayerSpacing {
 public:
  /// `edge` is a share of the radius. The others are the defocus of the farthest and nearest depth.
  LayerSpacing(double edge, double farthest, double nearest);

  /// The highest level that is no higher than `defocus`.
  float level_below(float defocus) const { return levels_[index_below(defocus)]; }

  /// Of the layer at that defocus. One that lies between two levels shares no pixels with them.
  LayerRange range(float defocus) const;

 private:
  int index_below(float defocus) const;

  std::vector<float> levels_;  ///< With one more beyond each end.
};

}  // namespace phasor::depth
