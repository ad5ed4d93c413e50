// Test pictures, and what the operations make of them.
#pragma once

#include <gegl.h>

#include <array>
#include <functional>
#include <map>
#include <string>

#include "base/owners.h"
#include "settings/settings.h"
#include "ui/raster.h"

namespace phasor::ui {

/// Values of settings by name, as text.
using Values = std::map<std::string, std::string>;

settings::Settings settings_of(const Values& values);

/// A pixel's sRGB values and alpha.
using Color = std::array<float, 4>;
using Painter = std::function<Color(int x, int y)>;

/// Coloured patches with hard edges, the first column of which is translucent.
Color patches(int x, int y);

/// From black on the left to white on the right, as stored.
Painter ramp(int width);

void paint(GeglBuffer* buffer, const Painter& painter);
Ref<GeglBuffer> new_picture(Size size, const Painter& painter,
                            const char* format = "R'G'B'A float");

/// A copy in plain memory, in the same format, with its corner at (0, 0).
Ref<GeglBuffer> copy_of(GeglBuffer* buffer);

/// The operation's own result in the format of `input`.
Ref<GeglBuffer> blurred(GeglBuffer* input, const Values& values, GeglBuffer* depth = nullptr);

/// `from` where `mask` is 0, and `to` where it is 1.
Ref<GeglBuffer> mixed(GeglBuffer* from, GeglBuffer* to, GeglBuffer* mask);

/// The largest difference in premultiplied linear light. Infinite if the sizes differ.
float difference(GeglBuffer* a, GeglBuffer* b);

}  // namespace phasor::ui
