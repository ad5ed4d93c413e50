// How the engine sees a host's pixels.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include "image/plane.h"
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

  int channels() const { return color_count(model) + 1; }
};

/// From a source's pixels, opaque and within 0..1, to red, green and blue in 8-bit sRGB.
using ToSrgb = std::function<std::vector<std::uint8_t>(std::vector<float> pixels)>;

/// Views to fill, in the source's model.
using Sink = Access<View>;

/// Fills `out` from the same place in an image.
inline void read_into(const Access<ConstView>& read, const View& out) {
  read(out.rect, [&](const ConstView& part) { copy(part, out.crop(part.rect)); });
}

/// `rect` of a source, in memory of its own.
inline Plane copy_of(const Source& source, const Rect& rect) {
  Plane pixels(rect, source.channels());
  read_into(source.read, pixels.view());
  return pixels;
}

/// Lends parts of `view`, whose memory must outlive the result.
template <typename AnyView>
Access<AnyView> access_to(const AnyView& view) {
  return [view](const Rect& rect, const auto& visit) {
    if (!rect.empty()) visit(view.crop(rect));
  };
}

/// `access`, with a share in whatever owns its pixels.
template <typename AnyView>
Access<AnyView> keeping_alive(std::shared_ptr<const void> owner, Access<AnyView> access) {
  return [owner = std::move(owner), access = std::move(access)](
             const Rect& rect, const auto& visit) { access(rect, visit); };
}

}  // namespace phasor
