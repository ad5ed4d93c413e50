// ICC profiles, through Little CMS.
#pragma once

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

}  // namespace phasor::files
