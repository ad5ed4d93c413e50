// Reads HEIC and AVIF, through libheif.
#include <glib/gi18n-lib.h>

#include <new>
#include <utility>
#include <vector>

#include "files/codecs/libheif.h"
#include "files/core/bytes.h"
#include "files/core/memory.h"
#include "files/read/heif_boxes.h"
#include "files/read/heif_transforms.h"
#include "files/read/readers.h"
#include "files/read/signatures.h"

namespace phasor::files::heif {
namespace {

/// The codec's planes and libheif's steps to RGB were seen to take up to four times the result.
Footprint footprint_of(const Layout& layout) { return {5.0 * layout.pixel_bytes(), 30, 16}; }

void check_header(const heif_error& error) { check(error, throw_damaged_header); }

struct File {
  explicit File(const Contents& contents) {
    for (const char* sequence : {"avis", "msf1", "hevc"}) {
      if (slice(contents.bytes(), 8, 4) == sequence) throw_animated();
    }
    plain = take_transforms(contents);
    load_codecs();
    context.reset(heif_context_alloc());
    // The limit that counts is Phasor's own, which is checked before any pixel is decoded.
    heif_context_set_maximum_image_size_limit(context.get(), G_MAXINT);
    const std::string_view bytes = plain.file.bytes();
    const heif_error error = heif_context_read_from_memory_without_copy(context.get(), bytes.data(),
                                                                        bytes.size(), nullptr);
    // Older libheif takes a file with a tone map for a damaged one.
    if (error.code != heif_error_Ok && libheif_is_before(18) && has_brand(bytes, "tmap")) {
      throw Error(_("photos from iOS 18 and later need libheif 1.18 or later"));
    }
    check_header(error);
  }

  Untransformed plain;
  Context context;
};

/// One of a file's pictures.
struct Item {
  Item(std::shared_ptr<const File> in, heif_item_id id, heif_image_handle* own)
      : file(std::move(in)), handle(own, heif_image_handle_release) {
    const auto found = file->plain.transforms.find(id);
    if (found != file->plain.transforms.end()) transforms = found->second;
  }

  std::shared_ptr<const File> file;
  std::shared_ptr<const heif_image_handle> handle;
  Transforms transforms;
};

Layout layout_of(const heif_image_handle* handle, ColorModel model) {
  Layout layout = {model};
  if (const int bits = heif_image_handle_get_luma_bits_per_pixel(handle); bits > 8 && bits <= 16) {
    layout.sample = Sample::kU16;
    layout.top = (1U << bits) - 1;
  }
  layout.has_alpha = model == ColorModel::kRgb && heif_image_handle_has_alpha_channel(handle) != 0;
  layout.premultiplied = layout.has_alpha && heif_image_handle_is_premultiplied_alpha(handle) != 0;
  return layout;
}

/// Versions of libheif that have this option would otherwise take all pictures to sRGB.
void keep_own_colors(auto& options) {
  if constexpr (requires { options.output_image_nclx_profile_passthrough; }) {
    options.output_image_nclx_profile_passthrough = 1;
  }
}

struct Decoded {
  Frame frame;
  Size size;
};

/// A grey layout gets the luma as it is coded.
Decoded decode(const Item& item, Size stated, const Layout& layout) {
  if (has_holes(item.file->plain.file.bytes())) throw_damaged();
  ensure_room(footprint_of({ColorModel::kRgb, layout.sample, layout.has_alpha}), stated);
  const std::unique_ptr<heif_decoding_options, FreeWith<heif_decoding_options_free>> options(
      heif_decoding_options_alloc());
  options->strict_decoding = 1;
  keep_own_colors(*options);
  const bool grey = layout.model == ColorModel::kGrey;
  heif_image* decoded = nullptr;
  const heif_error error = heif_decode_image(
      item.handle.get(), &decoded, grey ? heif_colorspace_undefined : heif_colorspace_RGB,
      grey ? heif_chroma_undefined : chroma_of(layout), options.get());
  const std::shared_ptr<const heif_image> image = Image(decoded);
  check(error, throw_damaged);

  // libheif may hand over a grey picture as RGB.
  const heif_channel channel = !grey ? heif_channel_interleaved
                               : heif_image_has_channel(decoded, heif_channel_Y) != 0
                                   ? heif_channel_Y
                                   : heif_channel_G;
  int stride = 0;
  const std::uint8_t* first = heif_image_get_plane_readonly(decoded, channel, &stride);
  const int bits = first != nullptr ? heif_image_get_bits_per_pixel_range(decoded, channel) : 0;
  if (first == nullptr || (grey && (bits > 8) != (layout.sample == Sample::kU16))) {
    throw_damaged_header();
  }
  return {{{image, reinterpret_cast<const std::byte*>(first)}, stride},
          {heif_image_get_width(decoded, channel), heif_image_get_height(decoded, channel)}};
}

/// Cropped, and not yet turned.
Pixels pixels_of(const Item& item, ColorModel model) {
  const Layout layout = layout_of(item.handle.get(), model);
  Size size = checked_size(heif_image_handle_get_width(item.handle.get()),
                           heif_image_handle_get_height(item.handle.get()));
  if (item.transforms.size_is_ambiguous) size = decode(item, size, layout).size;
  const Rect window = item.transforms.window_in(size);
  return decoded_at_once(window.size(), layout, [=] {
    // Some encoders code a few rows more than they state.
    const auto [frame, coded] = decode(item, size, layout);
    if (!rect_of(coded).contains(window)) throw_damaged_header();
    const std::byte* first =
        frame.first.get() + window.y.begin * frame.stride + window.x.begin * layout.pixel_bytes();
    return Frame{{frame.first, first}, frame.stride};
  });
}

ColorLabel label_of(const heif_image_handle* handle) {
  std::string profile(heif_image_handle_get_raw_color_profile_size(handle), '\0');
  if (!profile.empty()) {
    check_header(heif_image_handle_get_raw_color_profile(handle, profile.data()));
    return {.profile = profile};
  }
  heif_color_profile_nclx* stated = nullptr;
  if (heif_image_handle_get_nclx_color_profile(handle, &stated).code != heif_error_Ok) return {};
  const Nclx owner(stated);
  return {Cicp{stated->color_primaries, stated->transfer_characteristics}};
}

/// Those of that type and content type.
std::vector<Contents> blocks_of(const heif_image_handle* handle, const char* type,
                                std::string_view content) {
  std::vector<heif_item_id> ids(heif_image_handle_get_number_of_metadata_blocks(handle, type));
  heif_image_handle_get_list_of_metadata_block_IDs(handle, type, ids.data(),
                                                   static_cast<int>(ids.size()));
  std::vector<Contents> blocks;
  for (const heif_item_id id : ids) {
    std::string block(heif_image_handle_get_metadata_size(handle, id), '\0');
    if (block.empty() || heif_image_handle_get_metadata_content_type(handle, id) != content)
      continue;
    check_header(heif_image_handle_get_metadata(handle, id, block.data()));
    blocks.push_back(Contents::of(std::move(block)));
  }
  return blocks;
}

std::vector<Contents> xmp_packets(const heif_image_handle* handle) {
  return blocks_of(handle, "mime", "application/rdf+xml");
}

StoredDepth open_depth(const Item& photo, heif_item_id id) {
  heif_image_handle* handle = nullptr;
  check_header(heif_image_handle_get_depth_image_handle(photo.handle.get(), id, &handle));
  const Item map(photo.file, id, handle);
  StoredDepth depth = {pixels_of(map, ColorModel::kGrey), map.transforms.orientation};

  // All other representations rise towards the camera.
  const heif_depth_representation_info* info = nullptr;
  if (heif_image_handle_get_depth_image_representation_info(photo.handle.get(), id, &info) != 0) {
    if (info->depth_representation_type == heif_depth_representation_type_uniform_Z) {
      depth.scale = {DepthScale::Kind::kEvenDistance, info->has_z_near != 0 ? info->z_near : 0,
                     info->has_z_far != 0 ? info->z_far : 0};
    }
    heif_depth_representation_info_free(info);
  }
  return depth;
}

/// The auxiliary picture of that type.
std::optional<Item> find_auxiliary(const Item& photo, std::string_view wanted) {
  constexpr int kFilter = LIBHEIF_AUX_IMAGE_FILTER_OMIT_ALPHA;
  const heif_image_handle* handle = photo.handle.get();
  std::vector<heif_item_id> ids(heif_image_handle_get_number_of_auxiliary_images(handle, kFilter));
  heif_image_handle_get_list_of_auxiliary_image_IDs(handle, kFilter, ids.data(),
                                                    static_cast<int>(ids.size()));
  for (const heif_item_id id : ids) {
    heif_image_handle* own = nullptr;
    if (heif_image_handle_get_auxiliary_image_handle(handle, id, &own).code != heif_error_Ok)
      continue;
    const Item item(photo.file, id, own);
    const char* type = nullptr;
    if (heif_image_handle_get_auxiliary_type(own, &type).code != heif_error_Ok) continue;
    const bool is_wanted = type == wanted;
    heif_image_handle_free_auxiliary_types(own, &type);
    if (is_wanted) return item;
  }
  return std::nullopt;
}

Inside find_inside(const Item& photo) {
  const heif_image_handle* handle = photo.handle.get();
  Inside inside;
  inside.count_others = [photo] {
    return heif_image_handle_get_number_of_auxiliary_images(photo.handle.get(),
                                                            LIBHEIF_AUX_IMAGE_FILTER_OMIT_ALPHA);
  };
  if (heif_item_id id = 0; heif_image_handle_get_list_of_depth_image_IDs(handle, &id, 1) > 0) {
    inside.depth = [photo, id] { return open_depth(photo, id); };
  }
  if (const auto matte =
          find_auxiliary(photo, "urn:com:apple:photo:2018:aux:portraiteffectsmatte")) {
    inside.matte = [item = *matte] {
      return StoredMatte{pixels_of(item, ColorModel::kGrey), item.transforms.orientation};
    };
  }
  return inside;
}

std::optional<StoredGainMap> find_gain_map(const Item& photo, const Contents& exif) {
  const std::optional<Item> map = find_auxiliary(photo, kAppleGainType);
  if (!map && has_brand(photo.file->plain.file.bytes(), "tmap")) {
    throw ForeignGainMap(_("only Apple's kind is read from HEIC and AVIF"));
  }
  if (!map) return std::nullopt;
  xmp::Node said;
  for (const Contents& packet : xmp_packets(map->handle.get())) add_packet(said, packet.bytes());
  return StoredGainMap{pixels_of(*map, ColorModel::kGrey), map->transforms.orientation,
                       apples_gain_scale(said, exif.bytes())};
}

Item primary_of(const std::shared_ptr<const File>& file) {
  heif_item_id id = 0;
  heif_image_handle* handle = nullptr;
  check_header(heif_context_get_primary_image_ID(file->context.get(), &id));
  check_header(heif_context_get_primary_image_handle(file->context.get(), &handle));
  return {file, id, handle};
}

}  // namespace
}  // namespace phasor::files::heif

namespace phasor::files {

StoredPicture read_heif(const Contents& contents) {
  const heif::Item photo = heif::primary_of(std::make_shared<const heif::File>(contents));
  const heif_image_handle* handle = photo.handle.get();
  StoredPicture picture = {heif::pixels_of(photo, ColorModel::kRgb)};
  picture.color = heif::label_of(handle);
  if (const auto exif = heif::blocks_of(handle, "Exif", ""); !exif.empty()) {
    picture.take_exif(exif.front());
  }
  picture.orientation = photo.transforms.orientation;  // Exif's only repeats it.
  picture.metadata.xmp = heif::xmp_packets(handle);
  picture.count_pictures(heif_context_get_number_of_top_level_images(photo.file->context.get()));
  picture.inside = [photo] { return heif::find_inside(photo); };
  picture.gain_map = [photo, exif = picture.metadata.exif] {
    return heif::find_gain_map(photo, exif);
  };
  return picture;
}

}  // namespace phasor::files
