// How the engine sees a host's pixels.
#pragma once

#include <functional>

#include "image/view.h"

namespace phasor {

/// Pixels are interleaved floats: colours in linear light, then alpha, not premultiplied. CMYK is
/// what each ink leaves of the paper, so that 1 is light in every model.
enum class ColorModel { kGrey = 1, kRgb = 3, kCmyk = 4 };

constexpr int color_count(ColorModel model) { return static_cast<int>(model); }

/// Shows `visit` some views that together cover a rectangle exactly once. Hosts can thus lend their
/// own tiles, with no copy. Threads call it at once.
template <typename AnyView>
using Access = std::function<void(const Rect&, const std::function<void(const AnyView&)>& visit)>;

/// An image to read. No pixel outside `extent` is asked for.
struct Source {
  Rect extent;
  ColorModel model = ColorModel::kRgb;
  Access<ConstView> read;
  /// The colours are premultiplied after all, and so are the result's. Then a pixel can glow and
  /// hide nothing, as a flame does in OpenEXR.
  bool premultiplied = false;
};

/// Views to fill, in the source's model.
using Sink = Access<View>;

}  // namespace phasor
