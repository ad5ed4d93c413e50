#include "engine/lens/lens.h"

#include <algorithm>
#include <numbers>

namespace phasor::lens {
namespace {

using kernel::Point;

// At a fringe of 1, green discs are this much larger than the radius, and purple ones smaller.
constexpr double kMostFringe = 0.04;

// At a cat-eye of 1, a disc in a corner is 0.46 as wide as it is long.
constexpr double kMostBarrelShift = 0.65;
// The shift grows with this power of the distance from the middle, so central discs stay round.
constexpr double kBarrelShiftPower = 1.5;

/// The part of an offset in the picture that takes a light off the lens's axis.
Point off_axis(const Lens& lens, Point offset) {
  return lens.border == Border::kPanorama ? Point(0, offset.imag()) : offset;
}

double farthest_off_axis(const Lens& lens, const Rect& extent) {
  return std::abs(off_axis(lens, Point(extent.x.size(), extent.y.size()))) / 2;
}

/// `direction`, in the frame that turns with the aperture.
Point unturned(const Lens& lens, Point direction) {
  return direction * std::polar(1.0, -lens.rotation * std::numbers::pi / 180);
}

/// A turned oval's edge is as sharp along an axis as that of an upright one with this radius.
double radius_along(const Lens& lens, Point direction) {
  return lens.radius / std::abs(lens.to_aperture(direction));
}

convolution::Grid grid_along(const Lens& lens, Point direction) {
  const kernel::Kernel& kernel = lens.kernel;
  const Point upright = unturned(lens, direction);
  const double root = std::sqrt(lens.aspect);
  const double overhang = lens.is_separable()
                              ? 1
                              : std::hypot(upright.real() / root, upright.imag() * root) *
                                    std::abs(lens.to_aperture(direction)) *
                                    (1 + (kernel.aperture.outer_radius() - 1) / kernel.reach);
  return {kernel, radius_along(lens, direction),
          overhang * (1 + kMostFringe * std::abs(lens.fringe))};
}

}  // namespace

Point Lens::to_aperture(Point offset) const {
  const Point upright = unturned(*this, offset);
  return {upright.real() * std::sqrt(aspect), upright.imag() / std::sqrt(aspect)};
}

bool Lens::is_separable() const {
  return kernel.aperture.round() && cat_eye == 0 && (aspect == 1 || std::fmod(rotation, 90) == 0);
}

convolution::Grid Lens::grid_x() const { return grid_along(*this, {1, 0}); }
convolution::Grid Lens::grid_y() const { return grid_along(*this, {0, 1}); }

Size Lens::margin() const { return {grid_x().margin(), grid_y().margin()}; }

kernel::Kernel Lens::kernel_within(const Rect& extent) const {
  // From any pixel, some corner is at least half a diagonal away.
  const double diagonal = std::min(std::abs(to_aperture(Point(extent.x.size(), extent.y.size()))),
                                   std::abs(to_aperture(Point(extent.x.size(), -extent.y.size()))));
  const bool may_fit_in_hole = border == Border::kContain && diagonal < 2.5 * radius;
  return may_fit_in_hole ? kernel::with_lit_centre(kernel) : kernel;
}

std::vector<Waveband> Lens::wavebands(int colors) const {
  if (fringe == 0 || colors == 1) return {Waveband::kAll};
  if (fringe > 0) return {Waveband::kRedBlue, Waveband::kGreen};
  return {Waveband::kGreen, Waveband::kRedBlue};
}

double Lens::scale(Waveband waveband, Side side) const {
  if (waveband == Waveband::kAll) return 1;
  return 1 + kMostFringe *
                 ((waveband == Waveband::kGreen) == (side == Side::kBehind) ? fringe : -fringe);
}

Point Lens::barrel_shift(Point place, const Rect& extent) const {
  const Point offset = off_axis(
      *this, place - Point(extent.x.begin + extent.x.end, extent.y.begin + extent.y.end) / 2.0);
  const double share = std::min(std::abs(offset) / farthest_off_axis(*this, extent), 1.0);
  return std::polar(cat_eye * kMostBarrelShift * std::pow(share, kBarrelShiftPower),
                    std::arg(to_aperture(offset)));
}

double Lens::steepest_barrel_shift(const Rect& extent, Point direction) const {
  return cat_eye * kMostBarrelShift * kBarrelShiftPower * std::abs(off_axis(*this, direction)) /
         farthest_off_axis(*this, extent);
}

}  // namespace phasor::lens
