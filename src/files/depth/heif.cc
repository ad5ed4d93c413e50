// The auxiliary depth image of a HEIC or an AVIF. libheif turns it as the file says.
#include <glib/gi18n-lib.h>
#include <libheif/heif.h>

#include <cstring>
#include <memory>
#include <vector>

#include "base/owners.h"
#include "files/depth/formats.h"
#include "files/depth/jpeg_structure.h"
#include "files/depth/turn.h"
#include "files/depth/xmp.h"

namespace phasor::files::embedded {
namespace {

using Handle = std::unique_ptr<heif_image_handle, FreeWith<heif_image_handle_release>>;

struct Photo {
  std::unique_ptr<heif_context, FreeWith<heif_context_free>> context{heif_context_alloc()};
  Handle handle;
};

void check(const heif_error& error) {
  if (error.code == heif_error_Ok) return;
  if (error.subcode == heif_suberror_Unsupported_codec ||
      error.code == heif_error_Plugin_loading_error) {
    throw DepthError(_("libheif has no decoder for the depth map; install its HEVC plug-in"));
  }
  throw_damaged(error.message);
}

/// Older libheif takes a file with a tone map for a damaged one.
bool is_too_new(Bytes file) {
  return heif_get_version_number_major() == 1 && heif_get_version_number_minor() < 18 &&
         as_text(file).substr(0, file[3]).find("tmap") != std::string_view::npos;
}

using Block = std::vector<std::uint8_t>;

std::vector<Block> metadata_of(const heif_image_handle* photo, const char* type) {
  std::vector<heif_item_id> ids(heif_image_handle_get_number_of_metadata_blocks(photo, type));
  heif_image_handle_get_list_of_metadata_block_IDs(photo, type, ids.data(),
                                                   static_cast<int>(ids.size()));
  std::vector<Block> blocks;
  for (const heif_item_id id : ids) {
    Block block(heif_image_handle_get_metadata_size(photo, id));
    if (!block.empty() &&
        heif_image_handle_get_metadata(photo, id, block.data()).code == heif_error_Ok) {
      blocks.push_back(std::move(block));
    }
  }
  return blocks;
}

/// XMP describes the photo as it is stored. Older libheif does not tell how it turns that, but
/// phones say the same in Exif.
int orientation_of(const heif_image_handle* photo) {
  for (const Block& block : metadata_of(photo, "Exif")) {
    // Four bytes give the length of what comes before the TIFF header.
    if (block.size() > 4 && block.size() - 4 > block[3])
      return exif_orientation(Bytes(block).subspan(4 + block[3]));
  }
  return 1;
}

std::optional<Point> focus_of(const heif_image_handle* photo) {
  for (const Block& packet : metadata_of(photo, "mime")) {
    if (const auto focus = focus_in(as_text(packet))) return Turn(orientation_of(photo))(*focus);
  }
  return std::nullopt;
}

EmbeddedDepth decode_luma(const heif_image_handle* handle) {
  check_size(heif_image_handle_get_width(handle), heif_image_handle_get_height(handle),
             kMostPhoneMegapixels);
  const std::unique_ptr<heif_decoding_options, FreeWith<heif_decoding_options_free>> options(
      heif_decoding_options_alloc());
  options->strict_decoding = 1;
  heif_image* decoded = nullptr;
  const heif_error error = heif_decode_image(handle, &decoded, heif_colorspace_undefined,
                                             heif_chroma_undefined, options.get());
  const std::unique_ptr<heif_image, FreeWith<heif_image_release>> image(decoded);
  check(error);

  // libheif may hand over RGB, if it had to assemble or turn the picture.
  const heif_channel channel =
      heif_image_has_channel(decoded, heif_channel_Y) != 0 ? heif_channel_Y : heif_channel_G;
  int stride = 0;
  const std::uint8_t* plane = heif_image_get_plane_readonly(decoded, channel, &stride);
  const int bits = heif_image_get_bits_per_pixel_range(decoded, channel);
  if (plane == nullptr || bits < 1 || bits > 16) throw_damaged(_("it has no pixels"));
  EmbeddedDepth map;
  map.size = {heif_image_get_width(decoded, channel), heif_image_get_height(decoded, channel)};
  check_size(map.size.x, map.size.y, kMostPhoneMegapixels);
  const float white = (1 << bits) - 1;
  for (int y = 0; y < map.size.y; ++y) {
    const std::uint8_t* row = plane + std::ptrdiff_t{y} * stride;
    for (int x = 0; x < map.size.x; ++x) {
      std::uint16_t value = row[x];
      if (bits > 8) std::memcpy(&value, row + 2 * x, 2);
      map.values.push_back(std::min(value / white, 1.0F));
    }
  }
  return map;
}

EmbeddedDepth decode(const heif_image_handle* photo, heif_item_id id) {
  heif_image_handle* handle = nullptr;
  check(heif_image_handle_get_depth_image_handle(photo, id, &handle));
  EmbeddedDepth map = decode_luma(Handle(handle).get());

  // All other representations rise towards the camera.
  const heif_depth_representation_info* info = nullptr;
  if (heif_image_handle_get_depth_image_representation_info(photo, id, &info) != 0) {
    if (info->depth_representation_type == heif_depth_representation_type_uniform_Z) {
      distances_to_depths(map.values, info->has_z_near != 0 ? info->z_near : 0,
                          info->has_z_far != 0 ? info->z_far : 0);
    }
    heif_depth_representation_info_free(info);
  }
  map.photo_size = {heif_image_handle_get_width(photo), heif_image_handle_get_height(photo)};
  map.focus = focus_of(photo);
  return map;
}

}  // namespace

Decoder find_in_heif(Bytes file) {
  const auto photo = std::make_shared<Photo>();
  heif_image_handle* handle = nullptr;
  heif_error error = heif_context_read_from_memory_without_copy(photo->context.get(), file.data(),
                                                                file.size(), nullptr);
  if (error.code == heif_error_Unsupported_filetype) return {};
  if (error.code == heif_error_Ok)
    error = heif_context_get_primary_image_handle(photo->context.get(), &handle);
  photo->handle.reset(handle);
  if (error.code != heif_error_Ok) {
    if (is_too_new(file))
      throw DepthError(_("photos from iOS 18 and later need libheif 1.18 or later"));
    throw_unreadable(error.message);
  }
  heif_item_id id = 0;
  if (heif_image_handle_get_list_of_depth_image_IDs(handle, &id, 1) == 0) return {};
  return [photo, id] { return decode(photo->handle.get(), id); };
}

}  // namespace phasor::files::embedded
