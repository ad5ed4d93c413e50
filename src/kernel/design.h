// The designer: finds the few components that best make a round profile.
#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "kernel/component.h"
#include "kernel/profile.h"

namespace phasor::kernel {

/// K should follow `shape` in the inner band, r ≤ 1, and be 0 in the outer, r ≥ 1 + transition.
struct Goal {
  Shape shape = flat_shape();
  int components = 6;
  double transition = 0.2;
  double outer_weight = 1;  ///< How many times an error outside counts.
  /// Whether the outer band runs to infinity. Otherwise it ends at √2 (1 + transition), the corner
  /// of the square that taps cut off at 1 + transition cover.
  bool endless = true;
};

struct Search {
  int restarts = 8;
  std::uint32_t seed = 1;
  std::function<void(double fraction)> progress = {};
};

/// The components with the least peak error that the search finds, in order of b. The same
/// arguments give the same result. Throws std::invalid_argument for a goal out of range.
Components design(const Goal& goal, const Search& search = {});

struct Figures {
  double inner_ripple = 0;
  double outer_ripple = 0;
  double largest_weight = 0;  ///< Of all |A - iB|.
};

/// How well `components` meet `goal`, on a much finer grid than the search uses.
Figures measure(std::span<const Component> components, const Goal& goal);

}  // namespace phasor::kernel
