// Writes HEIC and AVIF, through libheif.
#include <algorithm>
#include <new>
#include <string>

#include "files/codecs/libheif.h"
#include "files/core/memory.h"
#include "files/core/system.h"
#include "files/read/readers.h"
#include "files/write/output_file.h"
#include "files/write/writers.h"

namespace phasor::files::heif {
namespace {

void expect(const heif_error& error) { check(error, throw_unencodable); }

/// x265 and libaom were seen to take up to 22 bytes a pixel, and 41 for deep ones with alpha.
Footprint encoder_footprint(const Layout& layout) {
  return {28.0 * size_of(layout.sample), 60, 16};
}

Image image_of(const Picture& picture) {
  heif_image* image = nullptr;
  expect(heif_image_create(picture.size.x, picture.size.y, heif_colorspace_RGB,
                           chroma_of(picture.layout), &image));
  Image owner(image);
  expect(heif_image_add_plane(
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
  expect(heif_nclx_color_profile_set_color_primaries(nclx.get(), points.primaries));
  expect(heif_nclx_color_profile_set_transfer_characteristics(nclx.get(), points.transfer));
  nclx->matrix_coefficients = heif_matrix_coefficients_ITU_R_BT_601_6;
  nclx->full_range_flag = 1;
  expect(heif_image_set_nclx_color_profile(image, nclx.get()));
  if (by_profile) {
    expect(heif_image_set_raw_color_profile(image, "prof", color.profile.data(),
                                            color.profile.size()));
  }
  return nclx;
}

void save(heif_context* context, const path& file) {
  OutputFile output(file);
  heif_writer writer = {1, [](heif_context*, const void* bytes, std::size_t size, void* data) {
                          static_cast<OutputFile*>(data)->write(bytes, size);
                          return heif_error{heif_error_Ok, heif_suberror_Unspecified, ""};
                        }};
  expect(heif_context_write(context, &writer, &output));
  output.finish();
}

void encode(const Picture& picture, const Writing& writing, heif_compression_format codec) {
  load_codecs();
  const Context context(heif_context_alloc());
  heif_encoder* encoder = nullptr;
  expect(heif_context_get_encoder_for_format(context.get(), codec, &encoder));
  const std::unique_ptr<heif_encoder, FreeWith<heif_encoder_release>> encoder_owner(encoder);
  expect(heif_encoder_set_lossy_quality(encoder, writing.quality));
  // Each encoder knows some of these. Their slow searches gain little on a blurred picture.
  heif_encoder_set_parameter_integer(encoder, "speed", 8);
  heif_encoder_set_parameter_integer(encoder, "threads", codec_threads());
  heif_encoder_set_parameter_string(encoder, "x265:pools", std::to_string(codec_threads()).c_str());
  heif_encoder_set_parameter_string(encoder, "x265:frame-threads", "1");
  heif_encoder_set_parameter_string(encoder, "preset", "veryfast");

  const Image image = image_of(picture);
  ensure_room(encoder_footprint(picture.layout), picture.size);
  const Nclx nclx = label(image.get(), picture.color);
  const std::unique_ptr<heif_encoding_options, FreeWith<heif_encoding_options_free>> options(
      heif_encoding_options_alloc());
  options->output_nclx_profile = nclx.get();
  options->macOS_compatibility_workaround_no_nclx_profile = 0;
  options->save_two_colr_boxes_when_ICC_and_nclx_available = 1;
  heif_image_handle* handle = nullptr;
  expect(heif_context_encode_image(context.get(), image.get(), encoder, options.get(), &handle));
  const Handle handle_owner(handle);
  if (const std::string_view exif = picture.metadata.exif.bytes(); !exif.empty()) {
    expect(heif_context_add_exif_metadata(context.get(), handle, exif.data(), exif.size()));
  }
  if (const std::string_view xmp = xmp_of(picture); !xmp.empty()) {
    expect(heif_context_add_XMP_metadata(context.get(), handle, xmp.data(), xmp.size()));
  }
  save(context.get(), writing.file);
}

void write(const Picture& picture, const Writing& writing, heif_compression_format codec) {
  // libheif does not hear of it if x265 fails to get memory. Other programs may take the room that
  // there was, so unless that is ample, the result must prove that it can be decoded.
  const bool is_tight = !has_room(4 * encoder_footprint(picture.layout).bytes(picture.size));
  encode(picture, writing, codec);
  try {
    if (is_tight) read_heif(Contents(writing.file)).whole();
  } catch (const Error&) {
    throw std::bad_alloc();
  }
}

bool has_encoder(heif_compression_format codec) {
  load_codecs();
  return heif_have_encoder_for_format(codec) != 0;
}

}  // namespace
}  // namespace phasor::files::heif

namespace phasor::files {

void write_avif(const Picture& picture, const Writing& writing) {
  heif::write(picture, writing, heif_compression_AV1);
}

void write_heic(const Picture& picture, const Writing& writing) {
  heif::write(picture, writing, heif_compression_HEVC);
}

bool has_avif_encoder() { return heif::has_encoder(heif_compression_AV1); }

bool has_heic_encoder() { return heif::has_encoder(heif_compression_HEVC); }

/// Ten bits, which most devices decode. Older libheif asks for them under the wrong AV1 profile,
/// and libaom aborts, so there it is twelve.
std::uint32_t deepest_avif() noexcept { return heif::libheif_is_before(17) ? 4095 : 1023; }

}  // namespace phasor::files
