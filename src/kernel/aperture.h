// The opening that light passes through: a disc, a polygon of blades, or any outline.
#pragma once

#include <cmath>
#include <memory>
#include <span>
#include <vector>

#include "kernel/outline.h"

namespace phasor::kernel {

/// An outline may reach this far from its centre, in radii of the disc of the same area.
inline constexpr int kMaxOuterRadius = 4;
inline constexpr std::size_t kMaxOutlineCrossings = 4096;

/// Has the area of the unit disc, and its centroid at the origin. Copies are cheap.
class Aperture {
 public:
  /// The unit disc.
  Aperture() = default;

  /// distance() will resolve details of about `pitch`, out to `margin` beyond the outline. Throws
  /// TextError if the outline encloses nothing, or passes a limit above.
  Aperture(const Outline& outline, double pitch, double margin);

  bool round() const { return field_ == nullptr; }
  /// Of the circle around the origin that holds it all.
  double outer_radius() const { return round() ? 1 : field_->outer_radius; }
  /// Of the largest circle that it holds.
  double inner_radius() const { return round() ? 1 : field_->inner_radius; }

  /// From the outline, and negative inside. Beyond the margin, some value that is beyond it too.
  double distance(Point p) const { return round() ? std::sqrt(squared(p)) - 1 : field_->at(p); }
  /// The same at `start` and at each step from there.
  void distances(Point start, Point step, std::span<float> values) const;

  bool operator==(const Aperture& other) const {
    return field_ == other.field_ || (field_ && other.field_ && *field_ == *other.field_);
  }

 private:
  /// Distances at the points of a square grid around the origin.
  struct Field {
    double outer_radius;
    double inner_radius;
    double density;  ///< Points to a unit of length.
    int half;        ///< Points on each side of the middle one.
    std::vector<float> distances;

    double at(Point p) const;
    bool operator==(const Field&) const = default;
  };

  std::shared_ptr<const Field> field_;
};

}  // namespace phasor::kernel
