// The outlines of apertures, as straight sides: from a count of blades, or from an SVG path.
#pragma once

#include <complex>
#include <cstddef>
#include <string_view>
#include <vector>

namespace phasor::kernel {

/// x + iy, with y downwards.
using Point = std::complex<double>;

inline double dot(Point a, Point b) { return a.real() * b.real() + a.imag() * b.imag(); }
inline double squared(Point p) { return dot(p, p); }

struct Segment {
  Point from;
  Point to;
};

/// Closed loops. What they wind around is open to the light, as by SVG's `nonzero` rule.
using Outline = std::vector<Segment>;

/// The setting that a refusal of an outline names.
inline constexpr std::string_view kOutlineProperty = "outline";

inline constexpr int kMinBlades = 3;
inline constexpr int kMaxBlades = 16;
/// Curves count as the sides that draw them, which is some tens for a whole circle.
inline constexpr std::size_t kMaxOutlineSegments = 4096;

inline constexpr std::string_view kHeart =
    "M0 -5C2 -11 11 -10 11 -3C11 2 4 6 0 11C-4 6 -11 2 -11 -3C-11 -10 -2 -11 0 -5Z";
inline constexpr std::string_view kStar =
    "M0 -100L28.2 -38.8 95.1 -30.9 45.7 14.8 58.8 80.9 0 48 -58.8 80.9 -45.7 14.8 -95.1 -30.9 "
    "-28.2 -38.8Z";

/// A regular polygon with a corner at the top, and arcs for sides. At a curvature of 1 they make a
/// circle, and at -1 they bend inwards until they touch each other in the corners.
Outline blade_outline(int blades, double curvature);

/// Reads the `d` attribute of an SVG path. As when SVG fills one, a loop that is left open is
/// closed by a straight line. Throws TextError.
Outline parse_outline(std::string_view text);

}  // namespace phasor::kernel
