// The blur radii at which a scene is sliced.
#pragma once

#include <vector>

namespace phasor::engine {

/// Rises from 0 to 1 between two defocus values.
struct Ramp {
  float start;
  float end;
};

/// Which pixels a slice takes, by their defocus. Its share of one is `entering` less `leaving`.
struct Window {
  float defocus;  ///< The slice's own.
  Ramp entering;  ///< How much of a pixel is in the slice or nearer.
  Ramp leaving;   ///< How much of it is nearer.
  /// Anything nearer than this is another surface, and not the same one a little farther on.
  float apart;
  /// Whether the slice lets one see behind its outline. Behind the focus, what is farther is more
  /// blurred, and spreads there by itself. The first rungs in front open gaps too narrow to see.
  bool opens_gaps;
};

/// A rung is a defocus. One of them is 0, and the outermost are the two ends of the depth range. A
/// pixel between two rungs is shared by both. They stand no farther apart than a disc's edge is
/// wide, so that two discs blend into one with a slightly softer edge.
class Ladder {
 public:
  /// `edge` is a share of the radius. The others are the defocus of the farthest and nearest depth.
  Ladder(double edge, double farthest, double nearest);

  /// The highest rung that is no higher than `defocus`.
  float rung_below(float defocus) const { return rungs_[index_below(defocus)]; }

  /// Of the slice at that defocus. One that lies between two rungs shares no pixels with them.
  Window window(float defocus) const;

 private:
  int index_below(float defocus) const;

  std::vector<float> rungs_;  ///< With one more beyond each end.
};

}  // namespace phasor::engine
