// A convolution whose kernel the lens's barrel clips more and more towards the picture's corners.
// The kernel is exact at the nodes of a lattice. Each node's weights sum to 1, so no corner
// darkens.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <utility>

#include "engine/convolution/convolution.h"
#include "engine/convolution/sparse.h"
#include "kernel/table.h"

namespace phasor::lens {

/// In samples.
struct Lattice {
  Size origin;   ///< One of the nodes.
  Size spacing;  ///< So short that neighbours' discs blend into one.
  /// The barrel's shift at any sample, as Tabulator::table() takes it.
  std::function<kernel::Point(int x, int y)> barrel_shift;
};

/// The nodes' kernels, each made into a `Kept` on first use. Threads may share it.
template <typename Kept>
class NodeKernels {
 public:
  NodeKernels(kernel::Tabulator tabulator, Lattice lattice)
      : tabulator_(std::move(tabulator)), lattice_(std::move(lattice)) {}

  const Lattice& lattice() const { return lattice_; }
  Size reach() const { return {tabulator_.reach_x(), tabulator_.reach_y()}; }

  /// For the node at sample (x, y). `more` is passed on to its constructor.
  template <typename... More>
  std::shared_ptr<const Kept> at(int x, int y, const More&... more) const {
    constexpr std::size_t kMostWeightsKept = 200'000;
    {
      const std::scoped_lock lock(mutex_);
      if (const auto found = recent_.find({x, y}); found != recent_.end()) return found->second;
    }
    kernel::Table table = tabulator_.table(lattice_.barrel_shift(x, y));
    const std::size_t weights = table.weights.size();
    auto kept = std::make_shared<const Kept>(std::move(table), more...);
    const std::scoped_lock lock(mutex_);
    if (recent_.size() * weights > kMostWeightsKept) recent_.clear();
    return recent_[{x, y}] = kept;
  }

 private:
  kernel::Tabulator tabulator_;
  Lattice lattice_;

  mutable std::mutex mutex_;
  mutable std::map<std::pair<int, int>, std::shared_ptr<const Kept>> recent_;
};

/// Blends bilinearly between the nodes. Threads may share it.
class CatEye {
 public:
  enum class Blend {
    kResults,  ///< At every sample, which takes four convolutions.
    kKernels,  ///< In steps shorter than the spacing, which takes one. For small kernels.
  };

  CatEye(kernel::Tabulator tabulator, Lattice lattice, Blend blend,
         std::optional<convolution::Route> route)
      : nodes_(std::move(tabulator), std::move(lattice)), blend_(blend), route_(route) {}

  Size reach() const { return nodes_.reach(); }

  /// As Convolution::apply().
  void apply(std::span<const ConstView> in, std::span<const View> out,
             const Workers& workers) const;

 private:
  void add_node(int x, int y, std::span<const ConstView> in, std::span<const View> out,
                const Workers& workers) const;
  kernel::Table table_at(int x, int y) const;

  NodeKernels<convolution::Convolution> nodes_;
  Blend blend_;
  std::optional<convolution::Route> route_;
};

/// For planes that are nearly all zero. Each light takes the kernel of the node closest to it, so
/// its disc is whole, and no kernel is made where there is no light. Threads may share it.
class CatEyeOfLights {
 public:
  CatEyeOfLights(kernel::Tabulator tabulator, Lattice lattice)
      : nodes_(std::move(tabulator), std::move(lattice)) {}

  Size reach() const { return nodes_.reach(); }

  /// As Convolution::apply().
  void apply(std::span<const ConstView> in, std::span<const View> out,
             const Workers& workers) const;

 private:
  NodeKernels<convolution::SparseConvolution> nodes_;
};

}  // namespace phasor::lens
