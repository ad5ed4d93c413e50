// HEIC and AVIF, through libheif. libvips would lose colour that is given as CICP, and the
// top of the range of 10-bit samples.
#include <glib/gi18n-lib.h>
#include <libheif/heif.h>

#include <algorithm>
#include <cstring>
#include <mutex>
#include <utility>
#include <vector>

#include "files/formats/formats.h"

namespace phasor::files {
namespace {

using Context = std::unique_ptr<heif_context, FreeWith<heif_context_free>>;
using Handle = std::unique_ptr<heif_image_handle, FreeWith<heif_image_handle_release>>;
using Image = std::unique_ptr<heif_image, FreeWith<heif_image_release>>;
using Nclx = std::unique_ptr<heif_color_profile_nclx, FreeWith<heif_nclx_color_profile_free>>;

void load_codecs() {
  static std::once_flag once;
  std::call_once(once, [] { heif_init(nullptr); });
}

bool libheif_is_before(int minor) {
  return heif_get_version_number_major() == 1 && heif_get_version_number_minor() < minor;
}

void check(const heif_error& error) {
  if (error.code == heif_error_Ok) return;
  if (error.subcode == heif_suberror_End_of_data) throw_truncated();
  if (error.subcode == heif_suberror_Unsupported_codec ||
      error.code == heif_error_Plugin_loading_error) {
    throw Error(_("libheif has no codec for it; install libheif's plug-ins"));
  }
  throw Error(error.message);
}

heif_chroma chroma_of(const Layout& layout) {
  if (layout.sample == Sample::kU8) {
    return layout.has_alpha ? heif_chroma_interleaved_RGBA : heif_chroma_interleaved_RGB;
  }
  if (G_BYTE_ORDER == G_BIG_ENDIAN) {
    return layout.has_alpha ? heif_chroma_interleaved_RRGGBBAA_BE
                            : heif_chroma_interleaved_RRGGBB_BE;
  }
  return layout.has_alpha ? heif_chroma_interleaved_RRGGBBAA_LE : heif_chroma_interleaved_RRGGBB_LE;
}

/// A file's primary image.
struct Photo {
  explicit Photo(Contents file) : contents(std::move(file)) {
    load_codecs();
    const std::string_view bytes = contents.bytes();
    const std::string_view brands = slice(bytes, 0, big_endian(bytes, 0, 4));
    for (const char* sequence : {"avis", "msf1", "hevc"}) {
      if (slice(bytes, 8, 4) == sequence) throw_animated();
    }
    // The limit that counts is Phasor's own, which is checked before any pixel is decoded.
    heif_context_set_maximum_image_size_limit(context.get(), G_MAXINT);
    const heif_error error = heif_context_read_from_memory_without_copy(context.get(), bytes.data(),
                                                                        bytes.size(), nullptr);
    if (error.code != heif_error_Ok && libheif_is_before(18) &&
        brands.find("tmap") != brands.npos) {
      throw Error(_("photos from iOS 18 and later need libheif 1.18 or later"));
    }
    check(error);
    heif_image_handle* primary = nullptr;
    check(heif_context_get_primary_image_handle(context.get(), &primary));
    handle.reset(primary);
  }

  Contents contents;
  Context context{heif_context_alloc()};
  Handle handle;
};

Color color_of(const heif_image_handle* handle, const Layout& layout) {
  std::string profile(heif_image_handle_get_raw_color_profile_size(handle), '\0');
  if (!profile.empty()) check(heif_image_handle_get_raw_color_profile(handle, profile.data()));
  Color color = Color::of_profile(profile, layout);
  heif_color_profile_nclx* stated = nullptr;
  if (!color.profile.empty() ||
      heif_image_handle_get_nclx_color_profile(handle, &stated).code != heif_error_Ok) {
    return color;
  }
  const Nclx owner(stated);
  return Color::of_code_points({stated->color_primaries, stated->transfer_characteristics}, layout);
}

/// The first block of that type and content type.
std::string block_of(const heif_image_handle* handle, const char* type, std::string_view content) {
  std::vector<heif_item_id> ids(heif_image_handle_get_number_of_metadata_blocks(handle, type));
  heif_image_handle_get_list_of_metadata_block_IDs(handle, type, ids.data(),
                                                   static_cast<int>(ids.size()));
  for (const heif_item_id id : ids) {
    if (heif_image_handle_get_metadata_content_type(handle, id) != content) continue;
    std::string block(heif_image_handle_get_metadata_size(handle, id), '\0');
    if (!block.empty()) check(heif_image_handle_get_metadata(handle, id, block.data()));
    return block;
  }
  return {};
}

/// Versions of libheif that have this option would otherwise take all pictures to sRGB.
void keep_own_colors(auto& options) {
  if constexpr (requires { options.output_image_nclx_profile_passthrough; }) {
    options.output_image_nclx_profile_passthrough = 1;
  }
}

RowReader decode(const Photo& photo, Size size, const Layout& layout) {
  const std::unique_ptr<heif_decoding_options, FreeWith<heif_decoding_options_free>> options(
      heif_decoding_options_alloc());
  options->strict_decoding = 1;
  keep_own_colors(*options);
  heif_image* decoded = nullptr;
  const heif_error error = heif_decode_image(photo.handle.get(), &decoded, heif_colorspace_RGB,
                                             chroma_of(layout), options.get());
  Image image(decoded);
  check(error);
  int stride = 0;
  const std::uint8_t* first =
      heif_image_get_plane_readonly(decoded, heif_channel_interleaved, &stride);
  if (first == nullptr || heif_image_get_width(decoded, heif_channel_interleaved) != size.x ||
      heif_image_get_height(decoded, heif_channel_interleaved) != size.y) {
    throw Error(_("its header is damaged"));
  }
  return rows_in_memory(std::move(image), first, stride, size.x * layout.pixel_bytes());
}

Image image_of(const Picture& picture) {
  heif_image* image = nullptr;
  check(heif_image_create(picture.size.x, picture.size.y, heif_colorspace_RGB,
                          chroma_of(picture.layout), &image));
  Image owner(image);
  check(heif_image_add_plane(
      image, heif_channel_interleaved, picture.size.x, picture.size.y,
      static_cast<int>(g_bit_storage(static_cast<gulong>(picture.layout.white())))));
  int stride = 0;
  auto* row =
      reinterpret_cast<std::byte*>(heif_image_get_plane(image, heif_channel_interleaved, &stride));
  const RowReader rows = picture.start();
  for (int y = 0; y < picture.size.y; ++y, row += stride) rows(1, row);
  return owner;
}

/// A profile overrides the primaries and the curve, but the matrix to YCbCr counts all the same.
Nclx label(heif_image* image, const Color& color) {
  const bool by_profile = !color.cicp && !color.profile.empty();
  const Cicp points = color.cicp.value_or(by_profile ? Cicp{2, 2} : Cicp());
  Nclx nclx(heif_nclx_color_profile_alloc());
  check(heif_nclx_color_profile_set_color_primaries(nclx.get(), points.primaries));
  check(heif_nclx_color_profile_set_transfer_characteristics(nclx.get(), points.transfer));
  nclx->matrix_coefficients = heif_matrix_coefficients_ITU_R_BT_601_6;
  nclx->full_range_flag = 1;
  check(heif_image_set_nclx_color_profile(image, nclx.get()));
  if (by_profile) {
    check(heif_image_set_raw_color_profile(image, "prof", color.profile.data(),
                                           color.profile.size()));
  }
  return nclx;
}

void save(heif_context* context, const path& file) {
  OutputFile output(file);
  heif_writer writer = {
      1, [](heif_context*, const void* bytes, std::size_t size, void* data) {
        static_cast<OutputFile*>(data)->write({static_cast<const char*>(bytes), size});
        return heif_error{heif_error_Ok, heif_suberror_Unspecified, ""};
      }};
  check(heif_context_write(context, &writer, &output));
  output.finish();
}

void write_heif(const Picture& picture, const Writing& writing, heif_compression_format codec) {
  load_codecs();
  const Context context(heif_context_alloc());
  heif_encoder* encoder = nullptr;
  check(heif_context_get_encoder_for_format(context.get(), codec, &encoder));
  const std::unique_ptr<heif_encoder, FreeWith<heif_encoder_release>> encoder_owner(encoder);
  check(heif_encoder_set_lossy_quality(encoder, writing.quality));
  // Each encoder knows some of these. Their slow searches gain little on a blurred picture.
  heif_encoder_set_parameter_integer(encoder, "speed", 8);
  heif_encoder_set_parameter_integer(encoder, "threads", std::min<int>(g_get_num_processors(), 16));
  heif_encoder_set_parameter_string(encoder, "preset", "veryfast");

  const Image image = image_of(picture);
  const Nclx nclx = label(image.get(), picture.color);
  const std::unique_ptr<heif_encoding_options, FreeWith<heif_encoding_options_free>> options(
      heif_encoding_options_alloc());
  options->output_nclx_profile = nclx.get();
  options->macOS_compatibility_workaround_no_nclx_profile = 0;
  options->save_two_colr_boxes_when_ICC_and_nclx_available = 1;
  heif_image_handle* handle = nullptr;
  check(heif_context_encode_image(context.get(), image.get(), encoder, options.get(), &handle));
  const Handle handle_owner(handle);
  if (const std::string exif = picture.metadata.exif(); !exif.empty()) {
    check(heif_context_add_exif_metadata(context.get(), handle, exif.data(), exif.size()));
  }
  if (const std::string xmp = picture.metadata.xmp(); !xmp.empty()) {
    check(heif_context_add_XMP_metadata(context.get(), handle, xmp.data(), xmp.size()));
  }
  save(context.get(), writing.file);
}

bool has_encoder(heif_compression_format codec) {
  load_codecs();
  return heif_have_encoder_for_format(codec) != 0;
}

}  // namespace

/// libheif turns the picture as the file says. Its Exif orientation only repeats that.
Picture open_heif(const Contents& contents) {
  const auto photo = std::make_shared<const Photo>(contents);
  const heif_image_handle* handle = photo->handle.get();
  const Size size =
      checked_size(heif_image_handle_get_width(handle), heif_image_handle_get_height(handle));
  Layout layout;
  if (const int bits = heif_image_handle_get_luma_bits_per_pixel(handle); bits > 8 && bits <= 16) {
    layout.sample = Sample::kU16;
    layout.top = (1U << bits) - 1;
  }
  layout.has_alpha = heif_image_handle_has_alpha_channel(handle) != 0;
  layout.premultiplied = layout.has_alpha && heif_image_handle_is_premultiplied_alpha(handle) != 0;
  Picture picture = {size, layout, [=] { return decode(*photo, size, layout); },
                     color_of(handle, layout)};
  take_metadata(picture, [&] {
    return Metadata::of_blocks(exif_in_box(block_of(handle, "Exif", "")),
                               block_of(handle, "mime", "application/rdf+xml"));
  });
  return picture;
}

void write_avif(const Picture& picture, const Writing& writing) {
  write_heif(picture, writing, heif_compression_AV1);
}

void write_heic(const Picture& picture, const Writing& writing) {
  write_heif(picture, writing, heif_compression_HEVC);
}

bool has_avif_encoder() { return has_encoder(heif_compression_AV1); }

/// Ten bits, which most devices decode. Older libheif asks for them under the wrong AV1 profile,
/// and libaom aborts, so there it is twelve.
std::uint32_t deepest_avif() noexcept { return libheif_is_before(17) ? 4095 : 1023; }

bool has_heic_encoder() { return has_encoder(heif_compression_HEVC); }

}  // namespace phasor::files
