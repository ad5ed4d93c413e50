// ICC profiles, through Little CMS.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "files/color/color.h"

namespace phasor::files {

/// Nothing unless the profile is one for `model`.
std::optional<Color> read_profile(std::string_view bytes, ColorModel model);

/// For grey or RGB, and a curve that was made from parameters. Throws Error.
std::string make_profile(const Primaries& primaries, const Curve& curve, ColorModel model);

/// Converts `count` pixels. Threads may share it.
using ColorTransform = std::function<void(const void* from, void* to, int count)>;

/// From one profile's pixels to another's, by relative colorimetry with black point compensation.
/// An empty profile is sRGB. Throws Error.
ColorTransform transform(std::string_view from_profile, const Layout& from,
                         std::string_view to_profile, const Layout& to);

/// What red, green and blue light each become under other primaries.
using ColorMatrix = std::array<std::array<float, 3>, 3>;

/// White stays white. Nothing if the two are alike. Throws Error.
std::optional<ColorMatrix> matrix_between(const Primaries& from, const Primaries& to);

}  // namespace phasor::files
