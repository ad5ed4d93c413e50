// Fits blurred pixels to a file that has another colour model, or another kind of alpha.
#pragma once

#include <functional>
#include <vector>

#include "files/color/color.h"
#include "files/core/pixels.h"

namespace phasor::files {

/// Takes `count` pixels like light_reader()'s, and returns them for light_writer(): changed in
/// place, or in `spare`. Threads may share it.
using LightAdapter =
    std::function<const float*(float* pixels, int count, std::vector<float>& spare)>;

/// `gains_alpha` says that the blur makes pixels translucent although the picture has no alpha.
LightAdapter light_adapter(const Layout& from, const Color& color, const Layout& to,
                           bool gains_alpha);

/// For light in that model, which was read under that colour. It may throw Error.
ToSrgb srgb_converter(ColorModel model, const Color& color);

/// CMYK as viewers show it without a profile.
Pixels inks_as_srgb(const Pixels& inks);

/// Whether there is alpha, and it is 0 everywhere. It decodes rows until it finds otherwise.
bool alpha_is_empty(const Pixels& pixels);
Pixels without_alpha(const Pixels& pixels);

}  // namespace phasor::files
