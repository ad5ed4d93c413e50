// The colour scales in which depth estimators draw their maps.
#pragma once

#include <array>
#include <span>
#include <string_view>

namespace phasor::maps {

/// MATLAB and OpenCV have one jet, and Matplotlib a slightly different one.
enum class ColorScale {
  kSpectral,
  kTurbo,
  kInferno,
  kMagma,
  kPlasma,
  kViridis,
  kJet,
  kMatplotlibJet
};

inline constexpr std::array kColorScales = {
    ColorScale::kSpectral, ColorScale::kTurbo,   ColorScale::kInferno, ColorScale::kMagma,
    ColorScale::kPlasma,   ColorScale::kViridis, ColorScale::kJet,     ColorScale::kMatplotlibJet};

/// Encoded as sRGB, from 0 to 1.
using Rgb = std::array<float, 3>;

std::string_view name_of(ColorScale scale);

/// Whether the near end is red. Otherwise it is the bright end.
bool red_is_near(ColorScale scale);

/// The colour that stands for `depth`, where 1 is near.
Rgb color_at(ColorScale scale, float depth);

/// Whether a colour is further from grey than compression would take it.
bool is_colorful(const Rgb& color);

struct ScaleMatch {
  ColorScale scale;
  bool convincing;  ///< The colours lie on the scale, give or take compression and resizing.
};

/// The scale that lies closest to `colors`.
ScaleMatch match_scale(std::span<const Rgb> colors);

/// Fills `depths` with the places on the scale that are closest to `colors`. If `strict`, a colour
/// far from the scale gives NaN: it is a blend across an outline, and could be closest to anything.
void invert_scale(ColorScale scale, std::span<const Rgb> colors, bool strict, float* depths);

}  // namespace phasor::maps
