#include "files/picture.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <utility>

#include "files/color/adapter.h"
#include "files/tags/exif.h"
#include "files/write/result_tags.h"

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
  if (color.is_hdr() && format.has_code_points) return color;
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

/// What the file states, or else what its Exif does.
ColorLabel label_of(const StoredPicture& stored) {
  if (!stored.color.empty() || stored.layout.model != ColorModel::kRgb ||
      is_floating(stored.layout.sample) ||
      !says_adobe_rgb(Directory(stored.metadata.exif.bytes()))) {
    return stored.color;
  }
  return {.primaries = Primaries{{0.64, 0.33, 0.21, 0.71, 0.15, 0.06, 0.3127, 0.329}},
          .gamma = 563.0 / 256};
}

Metadata result_metadata(const Picture& original, const Picture& result, const Warn& warn) {
  const Placement placement = {original.turned(original.size), original.turned, result.size};
  const bool is_srgb = result.color.profile.empty() && !result.color.cicp;
  Metadata metadata = original.metadata;
  metadata.exif = Contents::of(result_exif(original.metadata, placement, is_srgb, warn));
  metadata.xmp = {Contents::of(result_xmp(original.metadata, placement, warn))};
  if (metadata.resolution && original.turned.transpose) {
    std::swap(metadata.resolution->x, metadata.resolution->y);
  }
  return metadata;
}

}  // namespace

StoredPicture read_picture(const Contents& contents) {
  StoredPicture picture = format_of(contents.bytes()).read(contents);
  const std::optional<Primaries>& primaries = picture.color.primaries;
  if (primaries && !primaries->span_colors() &&
      std::ranges::count(primaries->xy, 0) < std::ssize(primaries->xy)) {
    picture.warnings.emplace_back(_("its primaries describe no colours, so sRGB's are taken"));
  }
  return picture;
}

Picture shown(const StoredPicture& stored) {
  Color color = Color::of_label(label_of(stored), stored.layout);
  const bool bare_inks = stored.layout.model == ColorModel::kCmyk && color.profile.empty();
  return {upright(bare_inks ? inks_as_srgb(stored) : Pixels(stored), stored.orientation),
          bare_inks ? Color() : std::move(color), stored.metadata, stored.orientation, stored.exr};
}

Picture storable(const Picture& original, Size size, const Format& format, const Warn& warn) {
  if (std::max(size.x, size.y) > format.longest_side) {
    throw Error(
        message(_("%s holds at most %d pixels a side"), format.name.c_str(), format.longest_side));
  }
  Picture result = {{size, storable_layout(original.layout, size != original.size, format)}};
  Layout& layout = result.layout;
  result.color = storable_color(original, layout, format);
  const bool keeps_glow = layout.premultiplied && &format == &kTiff && is_floating(layout.sample) &&
                          result.color.is_linear();
  layout.premultiplied = layout.has_alpha && (&format == &kExr || keeps_glow);
  if (&format != &kExr) result.metadata = result_metadata(original, result, warn);
  result.exr = original.exr;
  return result;
}

}  // namespace phasor::files
