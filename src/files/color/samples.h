// Between a file's samples and the engine's floats, a run of pixels at a time. Threads may share
// what these functions return.
#pragma once

#include <cstddef>
#include <functional>

#include "files/color/color.h"
#include "files/core/layout.h"

namespace phasor::files {

using SampleReader = std::function<void(const std::byte* samples, int count, float* pixels)>;
/// `dither` is null, or has for each pixel the levels to add before rounding: under a half.
using LightWriter =
    std::function<void(const float* pixels, int count, std::byte* samples, const float* dither)>;

/// Gives each channel as it is stored, with integers scaled to 0..1.
SampleReader value_reader(const Layout& layout);

/// Gives pixels as Source has them, always with alpha.
SampleReader light_reader(const Layout& layout, const Color& color);

/// Whether light_reader() leaves the colours premultiplied. It does so only for linear ones, since
/// no others say how much light a pixel adds.
bool light_is_premultiplied(const Layout& layout, const Color& color);

/// The reverse of light_reader(), for pixels that are premultiplied if the layout is. Integers are
/// rounded, and clipped to their range. No dither moves light that lies at a level.
LightWriter light_writer(const Layout& layout, const Color& color);

}  // namespace phasor::files
