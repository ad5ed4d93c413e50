// The settings of a blur, as the engine takes them.
#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "engine/convolution/grid.h"
#include "engine/convolution/route.h"
#include "engine/lens/highlights.h"
#include "image/geometry.h"
#include "kernel/kernel.h"

namespace phasor::lens {

// XCF files store this enumeration by number: append, never renumber.
enum class Border {
  kContain,   ///< Only pixels inside the image count, and the weights are renormalised.
  kWrap,      ///< The image repeats.
  kSpread,    ///< Outside, all is transparent.
  kPanorama,  ///< The image repeats sideways, and is contained at the top and the bottom.
};

/// The axes along which an image repeats.
struct Wrapping {
  bool x = false;
  bool y = false;

  /// Where an image of `extent` and its copies have pixels. The copies end where `rect` does.
  Rect filled(const Rect& extent, const Rect& rect) const {
    return {x ? rect.x : extent.x, y ? rect.y : extent.y};
  }
};

constexpr Wrapping wrapping_of(Border border) {
  return {border == Border::kWrap || border == Border::kPanorama, border == Border::kWrap};
}

/// The side of the focal plane. In front, the aperture is turned by 180° and the fringe reversed.
enum class Side { kBehind, kInFront };

/// A fringe gives discs two sizes: one for green light, and one for red and blue.
enum class Waveband { kAll, kGreen, kRedBlue };

/// The waveband of a channel in RGB or CMYK. Magenta ink controls green light.
constexpr Waveband waveband_of(int color) {
  return color == 1 ? Waveband::kGreen : Waveband::kRedBlue;
}

struct Lens {
  kernel::Kernel kernel;
  double radius = 0;
  double aspect = 1;  ///< Height over width, at constant area.
  Highlights highlights = {};
  Border border = Border::kContain;
  double rotation = 0;  ///< Clockwise, in degrees.
  double cat_eye = 0;
  double fringe = 0;
  std::optional<convolution::Route> route =
      {};  ///< For tests and benchmarks. By default, the fastest.

  /// Undoes the rotation and the aspect of an offset from a disc's centre.
  kernel::Point to_aperture(kernel::Point offset) const;

  /// Whether the components give the kernel as products of a row and a column.
  bool is_separable() const;

  convolution::Grid grid_x() const;
  convolution::Grid grid_y() const;

  /// The farthest that one pixel affects another.
  Size margin() const;

  /// The kernel, made safe to renormalise within an image of that extent.
  kernel::Kernel kernel_within(const Rect& extent) const;

  /// The wavebands in which to blur a picture of that many colours, the smaller disc behind the
  /// focus first. Grey has no fringe.
  std::vector<Waveband> wavebands(int colors) const;
  /// The size of a waveband's discs, as a share of the radius.
  double scale(Waveband waveband, Side side) const;

  /// How far the lens barrel's openings shift against the aperture at a place in the picture, which
  /// clips discs to cat's eyes. The units are those of Tabulator::table(). A panorama has no middle
  /// column, so there only the height counts.
  kernel::Point barrel_shift(kernel::Point place, const Rect& extent) const;
  /// The largest change of that shift from one pixel to the next in a `direction` of length 1.
  double steepest_barrel_shift(const Rect& extent, kernel::Point direction) const;

  bool operator==(const Lens&) const = default;
};

}  // namespace phasor::lens
