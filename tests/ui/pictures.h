// Test pictures, and what the operations make of them.
#pragma once

#include <gegl.h>

#include <array>
#include <functional>
#include <memory>

#include "base/owners.h"
#include "pipeline/scene.h"
#include "tests/support/settings.h"

namespace phasor::ui {

using test::settings_of;
using test::Values;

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

/// A map that the user chose.
std::shared_ptr<pipeline::Depth> as_map(GeglBuffer* buffer);

/// The operation's own result in the format of `input`, which is not dithered.
Ref<GeglBuffer> blurred(GeglBuffer* input, const Values& values, GeglBuffer* depth = nullptr,
                        GeglBuffer* matte = nullptr);

/// The same for any scene, in the format of `like`.
Ref<GeglBuffer> rendered(const pipeline::Scene& scene, const Values& values, GeglBuffer* like);

/// `from` where `mask` is 0, and `to` where it is 1.
Ref<GeglBuffer> mixed(GeglBuffer* from, GeglBuffer* to, GeglBuffer* mask);

/// The largest difference in premultiplied linear light. Infinite if the sizes differ.
float difference(GeglBuffer* a, GeglBuffer* b);

}  // namespace phasor::ui
