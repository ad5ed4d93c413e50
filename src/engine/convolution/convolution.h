// One sampled kernel, and the fastest way to apply it.
#pragma once

#include <optional>
#include <span>

#include "engine/convolution/route.h"
#include "image/view.h"
#include "image/workers.h"
#include "kernel/table.h"
#include "kernel/taps.h"

namespace phasor::convolution {

/// The route depends on the kernel alone, so that separately rendered areas match. Thread-safe.
class Convolution {
 public:
  /// Tests and benchmarks can ask for a `route`. They get it if it can render the kernel.
  explicit Convolution(kernel::Taps taps, std::optional<Route> route = {});
  explicit Convolution(kernel::Table table, std::optional<Route> route = {});

  Route route() const { return route_; }
  Size reach() const { return {table_.reach_x, table_.reach_y}; }
  const kernel::Table& table() const { return table_; }
  /// About how many multiply-adds one sample of the output takes, by the fastest route.
  double cost() const;

  /// Fills each of `out`, which share one rectangle, from the view of `in` with the same index.
  /// That is part of a Plane, and covers `out` grown by the reach.
  void apply(std::span<const ConstView> in, std::span<const View> out,
             const Workers& workers = {}) const;

 private:
  double direct_cost() const;
  Route choose_route(std::optional<Route> wanted) const;
  void apply_directly(std::span<const ConstView> in, std::span<const View> out,
                      const Workers& workers) const;

  kernel::Table table_;
  std::optional<kernel::Taps> taps_;
  Route route_;
};

}  // namespace phasor::convolution
