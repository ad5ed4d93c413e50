#include "cli/picture/load.h"

#include <gegl-plugin.h>
#include <glib/gi18n-lib.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <exception>
#include <functional>
#include <utility>

#include "cli/picture/complaints.h"
#include "cli/picture/orientation.h"
#include "settings/operations.h"

namespace phasor::cli {
namespace {

/// Whether a space is as good as sRGB. Many programs write sRGB as a gamma of 2.2 in a PNG, and
/// viewers take it so.
bool passes_for_srgb(const Babl* space) {
  using Samples = std::array<float, 9>;
  constexpr Samples kColors = {0.9, 0.5, 0.5, 0.5, 0.9, 0.5, 0.5, 0.5, 0.9};
  const char* const name = "R'G'B' float";
  Samples in_srgb{};
  babl_process(babl_fish(babl_format_with_space(name, space), babl_format(name)), kColors.data(),
               in_srgb.data(), 3);
  return std::ranges::equal(kColors, in_srgb,
                            [](float a, float b) { return std::abs(a - b) < 0.01; });
}

/// Whether an ICC profile's header says that it is for `model`.
bool is_profile_for(Model model, std::string_view profile) {
  const char* const name = model == Model::kGrey ? "GRAY" : model == Model::kRgb ? "RGB " : "CMYK";
  return profile.size() >= 128 && profile.substr(16, 4) == name;
}

/// Makes the space and the profile agree. A profile of tables, which babl cannot use, is kept all
/// the same: the blur then takes the samples for sRGB ones, and hands them back in kind.
void settle_color(Encoding& encoding, std::string& profile) {
  if (is_profile_for(encoding.model, profile)) {
    const char* ignored = nullptr;
    if (encoding.space != nullptr) return;
    encoding.space = babl_space_from_icc(profile.data(), profile.size(),
                                         BABL_ICC_INTENT_RELATIVE_COLORIMETRIC, &ignored);
  } else if (!profile.empty() || encoding.space == nullptr ||
             (encoding.model != Model::kCmyk && passes_for_srgb(encoding.space))) {
    encoding.space = nullptr;
    profile.clear();
  } else {  // The loader found chromaticities or a gamma instead.
    int size = 0;
    const char* const made = babl_space_get_icc(encoding.space, &size);
    profile.assign(made, size);
    if (!is_profile_for(encoding.model, profile)) profile.clear();
  }
}

/// Viewers show inks that have no profile as sRGB's (1 - C)(1 - K), and so on. babl has the same
/// formula, but takes the result for linear light.
Ref<GeglBuffer> inks_as_srgb(GeglBuffer* inks) {
  const Encoding cmyk = Encoding::of(gegl_buffer_get_format(inks));
  Encoding rgb = {.has_alpha = cmyk.has_alpha, .is_linear = true, .type = cmyk.type};
  Ref<GeglBuffer> pixels(gegl_buffer_new(gegl_buffer_get_extent(inks), rgb.format()));
  gegl_buffer_copy(inks, nullptr, GEGL_ABYSS_NONE, pixels.get(), nullptr);
  rgb.is_linear = false;
  gegl_buffer_set_format(pixels.get(), rgb.format());
  return pixels;
}

/// GEGL reads plain grey, RGB and CMYK samples itself, and has libtiff render all others as RGBA.
bool is_rendered_by_libtiff(const Metadata& tiff) {
  const int bits = tiff.number("Exif.Image.BitsPerSample").value_or(8);
  const int model = tiff.number("Exif.Image.PhotometricInterpretation").value_or(1);
  return (model > 2 && model != 5) || (bits != 8 && bits != 16 && bits != 32 && bits != 64);
}

/// Refuses the kinds of TIFF that GEGL would misread without a word.
void check_tiff(const Metadata& tiff, const Babl* format) {
  if (is_rendered_by_libtiff(tiff)) return;
  if (tiff.number("Exif.Image.PhotometricInterpretation") == 0) {
    throw Error(_("TIFF in which 0 is white is not supported"));
  }
  if (tiff.number("Exif.Image.SampleFormat") == 2) {
    throw Error(_("TIFF with signed samples is not supported"));
  }
  if (tiff.number("Exif.Image.SamplesPerPixel") > babl_format_get_n_components(format)) {
    throw Error(_("TIFF with extra channels is not supported"));
  }
}

Metadata read_metadata(const FileFormat& format, std::string_view bytes, const Warn& warn) {
  try {
    return {format, bytes};
  } catch (const std::exception& error) {
    warn(message(_("its metadata cannot be read, and is left out: %s"), error.what()));
    return {};
  }
}

}  // namespace

Ref<GeglBuffer> decode(const FileFormat& format, const path& file) {
  settings::require_operation(format.loader);
  const Ref<GeglNode> graph(gegl_node_new());
  // To a loader, "-" would mean standard input.
  GeglNode* const loader = gegl_node_new_child(graph.get(), "operation", format.loader, "path",
                                               absolute(file).string().c_str(), nullptr);
  const GeglRectangle extent = gegl_node_get_bounding_box(loader);  // Reads only the header.
  if (1.0 * extent.width * extent.height > 1e6 * kMaxMegapixels) {
    throw Error(message(_("%d x %d pixels are more than the limit of %d megapixels"), extent.width,
                        extent.height, kMaxMegapixels));
  }
  const Babl* const stored =
      gegl_operation_get_format(gegl_node_get_gegl_operation(loader), "output");
  if (extent.width <= 0 || extent.height <= 0 || stored == nullptr) {
    throw_any_complaint();
    throw Error(_("its header is damaged"));
  }
  forget_complaints();  // libtiff objects to odd tags, which do the pixels no harm.

  Ref<GeglBuffer> pixels(gegl_buffer_new(&extent, stored));
  gegl_node_blit_buffer(loader, pixels.get(), &extent, 0, GEGL_ABYSS_NONE);
  throw_any_complaint();
  return pixels;
}

Picture load(const path& file, const Warn& warn) {
  const FileBytes bytes(file);
  const FileFormat& format = format_of(bytes.view());
  require_whole(format, bytes.view());
  if (&format == &kExr && exr_has_chroma(bytes.view())) {
    throw Error(_("OpenEXR with luminance and chroma channels is not supported"));
  }
  Ref<GeglBuffer> stored = decode(format, file);
  Metadata metadata = read_metadata(format, bytes.view(), warn);
  int orientation = metadata.number("Exif.Image.Orientation").value_or(1);

  // The loaders get the samples right, but not always what they mean.
  Encoding encoding = Encoding::of(gegl_buffer_get_format(stored.get()));
  settle_color(encoding, metadata.profile);
  if (&format == &kExr) encoding.is_premultiplied = true;
  if (encoding.is_floating() && metadata.profile.empty()) encoding.is_linear = true;
  gegl_buffer_set_format(stored.get(), encoding.format());

  if (&format == &kTiff) {
    check_tiff(metadata, encoding.format());
    if (is_rendered_by_libtiff(metadata)) {
      encoding.has_alpha = metadata.number("Exif.Image.ExtraSamples").has_value();
      // libtiff has mirrored the picture as if no orientation exchanged its axes.
      orientation = !transposes(orientation) ? 1 : orientation % 2 == 1 ? 5 : 7;
    }
  }
  if (encoding.model == Model::kCmyk && encoding.space == nullptr) {
    stored = inks_as_srgb(stored.get());
    encoding = Encoding::of(gegl_buffer_get_format(stored.get()));
    metadata.profile.clear();
  }
  if (metadata.resolution && transposes(orientation)) {
    std::swap(metadata.resolution->x, metadata.resolution->y);
  }
  return {upright(stored.get(), orientation), encoding, metadata};
}

}  // namespace phasor::cli
