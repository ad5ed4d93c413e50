// The blur radii at which a scene is sliced.
#pragma once

namespace phasor::engine {

/// Rung 0 is sharp, negative rungs lie behind the focus, and the outermost rungs are the two ends
/// of the depth range. A pixel between two rungs is shared by both. They stand closer than the
/// width of a disc's edge, so that two discs blend into one with a slightly softer edge.
class Ladder {
 public:
  /// `edge` is a share of the radius. `behind` and `in_front` are the largest radii on each side.
  Ladder(double edge, double behind, double in_front);

  /// Fractional between rungs.
  float rung(float defocus) const;
  double radius(float rung) const;

 private:
  /// Radius in steps of the largest spacing allowed: even at first, then in proportion.
  double steps(double radius) const;

  double growth_;
  double stretch_[2];  ///< Rungs to a step, behind and in front, so that each side ends on a rung.
};

}  // namespace phasor::engine
