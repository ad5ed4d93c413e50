#include "cli/picture/save.h"

#include <gegl-metadata.h>
#include <gegl-metadatahash.h>
#include <glib/gi18n-lib.h>

#include <algorithm>
#include <utility>

#include "cli/picture/complaints.h"
#include "cli/picture/load.h"
#include "cli/replacement.h"
#include "settings/operations.h"

namespace phasor::cli {
namespace {

void check_size(const GeglRectangle& extent, const Encoding& encoding, const FileFormat& format) {
  if (std::max(extent.width, extent.height) > format.longest_side) {
    throw Error(
        message(_("%s holds at most %d pixels a side"), format.name.c_str(), format.longest_side));
  }
  const int pixel_size = babl_format_get_bytes_per_pixel(encoding.format());
  if (&format == &kTiff && 1.0 * extent.width * extent.height * pixel_size > G_MAXINT) {
    throw Error(_("GEGL writes no TIFF of more than 2 GiB"));
  }
}

/// Shows white paper through whatever is transparent. In JPEG's CMYK, 1 is white too.
void lay_over_white(GeglBuffer* pixels) {
  Encoding working = Encoding::of(gegl_buffer_get_format(pixels));
  working.is_premultiplied = true;
  working.is_linear = true;
  working.type = "float";
  const int channels = babl_format_get_n_components(working.format());
  GeglBufferIterator* const tiles = gegl_buffer_iterator_new(
      pixels, nullptr, 0, working.format(), GEGL_ACCESS_READWRITE, GEGL_ABYSS_NONE, 1);
  while (gegl_buffer_iterator_next(tiles)) {
    auto* pixel = static_cast<float*>(tiles->items[0].data);
    for (int i = 0; i < tiles->length; ++i, pixel += channels) {
      const float paper = 1 - pixel[channels - 1];
      for (int channel = 0; channel < channels; ++channel) pixel[channel] += paper;
    }
  }
}

/// A view of the pixels that starts at the origin, and is labelled so that a saver passes the
/// samples on as they are. What they mean is for the metadata to say.
Ref<GeglBuffer> samples_for_saver(GeglBuffer* pixels, const FileFormat& format) {
  const GeglRectangle extent = *gegl_buffer_get_extent(pixels);
  Ref<GeglBuffer> view(GEGL_BUFFER(
      g_object_new(GEGL_TYPE_BUFFER, "source", pixels, "x", 0, "y", 0, "width", extent.width,
                   "height", extent.height, "shift-x", extent.x, "shift-y", extent.y, nullptr)));
  Encoding label = Encoding::of(gegl_buffer_get_format(pixels));
  // Only the saver can write an EXR's primaries, and JPEG's knows CMYK by the space alone.
  if (&format != &kExr && !(&format == &kJpeg && label.model == Model::kCmyk)) {
    label.space = nullptr;
    label.is_linear = false;
  }
  gegl_buffer_set_format(view.get(), label.format());
  return view;
}

void encode(const Picture& result, const FileFormat& format, int quality, const path& file) {
  const Ref<GeglBuffer> samples = samples_for_saver(result.pixels.get(), format);
  const Ref<GeglNode> graph(gegl_node_new());
  GeglNode* const source = gegl_node_new_child(graph.get(), "operation", "gegl:buffer-source",
                                               "buffer", samples.get(), nullptr);
  GeglNode* const saver = gegl_node_new_child(graph.get(), "operation", format.saver, "path",
                                              file.string().c_str(), nullptr);
  const Encoding& encoding = result.encoding;
  if (&format == &kJpeg || &format == &kWebp) gegl_node_set(saver, "quality", quality, nullptr);
  if (&format == &kJpeg) {
    gegl_node_set(saver, "grayscale", gboolean{encoding.model == Model::kGrey}, nullptr);
  }
  if (&format == &kPng) gegl_node_set(saver, "bitdepth", encoding.type == "u8" ? 8 : 16, nullptr);
  if (const auto resolution = result.metadata.resolution;
      resolution && gegl_node_find_property(saver, "metadata") != nullptr) {
    const Ref<GeglMetadata> store(GEGL_METADATA(gegl_metadata_hash_new()));
    gegl_metadata_set_resolution(store.get(), GEGL_RESOLUTION_UNIT_DPI, resolution->x,
                                 resolution->y);
    gegl_node_set(saver, "metadata", store.get(), nullptr);
  }
  gegl_node_link(source, saver);
  gegl_node_blit(saver, 1, gegl_buffer_get_extent(samples.get()), nullptr, nullptr, 0,
                 GEGL_BLIT_DEFAULT);
  throw_any_complaint();
}

}  // namespace

Picture blank_result(const Picture& original, const GeglRectangle& extent, bool gains_alpha,
                     const FileFormat& format) {
  settings::require_operation(format.saver);
  Picture result = {nullptr, original.encoding, original.metadata};
  Encoding& encoding = result.encoding;
  if ((encoding.model == Model::kGrey && !format.has_grey) ||
      (encoding.model == Model::kCmyk && !format.has_cmyk)) {
    encoding.model = Model::kRgb;
    encoding.space = nullptr;
    result.metadata.profile.clear();
  }
  if (std::ranges::count(format.sample_types, encoding.type) == 0) {
    encoding.type = format.sample_types.back();
  }
  const bool has_profile = !result.metadata.profile.empty();
  if (!has_profile && &format != &kExr) encoding.space = nullptr;
  encoding.is_linear = &format == &kExr || (encoding.is_floating() && !has_profile);
  encoding.is_premultiplied = &format == &kExr;
  encoding.is_inverted = &format == &kJpeg;
  encoding.has_alpha |= gains_alpha;
  result.pixels.reset(gegl_buffer_new(&extent, encoding.format()));
  check_size(extent, encoding, format);
  return result;
}

void save(const Picture& result, const FileFormat& format, int quality, const path& file,
          const Warn& warn) {
  GeglBuffer* const pixels = result.pixels.get();
  if (result.encoding.has_alpha && !format.has_alpha) lay_over_white(pixels);
  const path bare = path(file).concat("-bare");
  try {
    encode(result, format, quality, bare);
    // OpenEXR writes a file's end in a destructor, which keeps quiet about errors.
    if (&format == &kExr) decode(format, bare);
  } catch (const Error&) {
    // Of a full disk, a saver says "write error at scanline 44". One more write gets the cause.
    append_to_file(bare, "?");
    throw;
  }
  std::string bytes(FileBytes(bare).view());
  require_whole(format, bytes);
  if (result.metadata.loses_xmp_in(format))
    warn(_("the XMP is too large for JPEG, and is left out"));
  append_to_file(file,
                 result.metadata.embed(format, std::move(bytes), gegl_buffer_get_width(pixels),
                                       gegl_buffer_get_height(pixels)));
}

}  // namespace phasor::cli
