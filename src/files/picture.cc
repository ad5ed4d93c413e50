#include "files/picture.h"

#include <glib/gi18n-lib.h>

#include <algorithm>

namespace phasor::files {
namespace {

Layout storable_layout(Layout layout, bool gains_alpha, const Format& format) {
  if ((layout.model == ColorModel::kGrey && !format.has_grey) ||
      (layout.model == ColorModel::kCmyk && !format.has_cmyk)) {
    layout.model = ColorModel::kRgb;
  }
  if (std::ranges::count(format.samples, layout.sample) == 0) layout.sample = format.samples.back();
  layout.top = layout.sample == Sample::kU16 ? format.deepest : 0;
  layout.has_alpha = (layout.has_alpha || gains_alpha) && format.has_alpha;
  return layout;
}

Color storable_color(const Picture& original, const Layout& layout, const Format& format) {
  const Color& color = original.color;
  if (layout.model != original.layout.model) {
    return &format == &kExr ? Color::linear() : Color();
  }
  if (&format == &kExr) return Color::linear(color.primaries);
  if (color.cicp && format.has_code_points) return color;
  if (!color.profile.empty() && !color.is_hdr()) return color;
  // Light beyond white needs floating point, and integers need a curve to be spent well.
  if (is_floating(layout.sample)) return Color::described(color.primaries, {}, layout);
  const bool keeps_curve = !color.is_hdr() && !is_floating(original.layout.sample);
  return Color::described(color.primaries, keeps_curve ? color.curves[0] : Curve::srgb(), layout);
}

}  // namespace

Owned<std::byte> Picture::whole() const {
  Owned<std::byte> pixels = allocate(row_bytes() * size.y);
  start()(size.y, pixels.get());
  return pixels;
}

Picture open_picture(const Contents& contents) {
  const Format& format = format_of(contents.bytes());
  Picture picture = format.open(contents);
  picture.format = &format;
  const bool bare_inks = picture.layout.model == ColorModel::kCmyk && picture.color.profile.empty();
  return bare_inks ? inks_as_srgb(picture) : picture;
}

Picture storable(const Picture& original, Size size, bool gains_alpha, const Format& format) {
  if (std::max(size.x, size.y) > format.longest_side) {
    throw Error(
        message(_("%s holds at most %d pixels a side"), format.name.c_str(), format.longest_side));
  }
  Picture result = {size, storable_layout(original.layout, gains_alpha, format), {}};
  Layout& layout = result.layout;
  result.color = storable_color(original, layout, format);
  const bool keeps_glow = layout.premultiplied && &format == &kTiff && is_floating(layout.sample) &&
                          result.color.is_linear();
  layout.premultiplied = layout.has_alpha && (&format == &kExr || keeps_glow);
  result.metadata = original.metadata.for_result(size);
  result.format = &format;
  result.exr = original.exr;
  return result;
}

}  // namespace phasor::files
