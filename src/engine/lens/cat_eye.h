// A convolution whose kernel the lens's barrel clips more and more towards the picture's corners.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <utility>

#include "engine/convolution/convolution.h"
#include "kernel/table.h"

namespace phasor::lens {

/// The kernel is exact at the nodes of a lattice, and blended bilinearly between them. Each node's
/// weights sum to 1, so no corner darkens. Threads may share it.
class CatEye {
 public:
  /// In samples.
  struct Lattice {
    Size origin;   ///< One of the nodes.
    Size spacing;  ///< So short that neighbours' discs blend into one.
    /// The barrel's shift at any sample, as Tabulator::table() takes it.
    std::function<kernel::Point(int x, int y)> barrel_shift;
  };

  CatEye(kernel::Tabulator tabulator, Lattice lattice, std::optional<convolution::Route> route)
      : tabulator_(std::move(tabulator)), lattice_(std::move(lattice)), route_(route) {}

  Size reach() const { return {tabulator_.reach_x(), tabulator_.reach_y()}; }

  /// As Convolution::apply().
  void apply(std::span<const ConstView> in, std::span<const View> out,
             const Workers& workers) const;

 private:
  std::shared_ptr<const convolution::Convolution> convolution_at(int x, int y) const;
  void add_node(int x, int y, std::span<const ConstView> in, std::span<const View> out,
                const Workers& workers) const;

  kernel::Tabulator tabulator_;
  Lattice lattice_;
  std::optional<convolution::Route> route_;

  mutable std::mutex mutex_;
  mutable std::map<std::pair<int, int>, std::shared_ptr<const convolution::Convolution>> recent_;
};

}  // namespace phasor::lens
