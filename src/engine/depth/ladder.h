// The blur radii at which a scene is sliced.
#pragma once

#include <span>
#include <vector>

namespace phasor::engine {

/// Rung 0 is sharp, negative rungs lie behind the focus, and the outermost rungs are the two ends
/// of the depth range. A pixel between two rungs is shared by both. They stand no farther apart
/// than a disc's edge is wide, so that two discs blend into one with a slightly softer edge.
class Ladder {
 public:
  /// `edge` is a share of the radius. The others are the defocus of the farthest and nearest depth.
  Ladder(double edge, double farthest, double nearest);

  /// Replaces each defocus by its rung, which is fractional between two.
  void to_rungs(std::span<float> values) const;

  double radius(float rung) const;

 private:
  std::vector<float> defocus_;  ///< Of each rung, and one more beyond the nearest.
  int sharp_;                   ///< The index of rung 0.
};

}  // namespace phasor::engine
