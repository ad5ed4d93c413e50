// WebP. libvips codes the pixels, which are then put in a container with the metadata.
#include <algorithm>

#include "files/formats/formats.h"
#include "files/formats/vips.h"

namespace phasor::files {
namespace {

constexpr std::size_t kHeaderSize = 12;

std::string little_endian_bytes(std::uint32_t number, std::size_t size) {
  std::string bytes = big_endian_bytes(number, size);
  std::ranges::reverse(bytes);
  return bytes;
}

/// That of the chunk at `start`, with its name and length.
std::size_t chunk_size(std::string_view bytes, std::size_t start) {
  return std::size_t{8} + GUINT32_SWAP_LE_BE(big_endian(bytes, start + 4, 4));
}

/// Nothing if there is no data.
std::string riff_chunk(const char* name, const std::string& data) {
  if (data.empty()) return {};
  return name + little_endian_bytes(data.size(), 4) + data + std::string(data.size() % 2, '\0');
}

/// The chunks that hold alpha and colour.
std::string pixel_chunks(std::string_view file) {
  std::string chunks;
  for (std::size_t at = kHeaderSize; at < file.size();) {
    const std::string_view next = slice(file, at, (chunk_size(file, at) + 1) / 2 * 2);
    if (next.starts_with("ALPH") || next.starts_with("VP8 ")) chunks += next;
    at += next.size();
  }
  return chunks;
}

vips::Image still(vips::Image image) {
  if (vips_image_get_n_pages(image.get()) > 1) throw_animated();
  return image;
}

}  // namespace

Picture open_webp(const Contents& contents) {
  slice(contents.bytes(), 0, chunk_size(contents.bytes(), 0));
  Picture picture = vips::open(contents, {"webpload_source", still});
  take_metadata(picture, contents);
  return picture;
}

void write_webp(const Picture& picture, const Writing& writing) {
  std::string bare;
  vips::encode(picture, "webpsave_target", message("Q=%d", writing.quality),
               [&bare](std::string_view bytes) {
                 bare += bytes;
                 return true;
               });
  const std::string pixels = pixel_chunks(bare);
  const std::string profile = riff_chunk("ICCP", picture.color.profile);
  const std::string exif = riff_chunk("EXIF", picture.metadata.exif());
  const std::string xmp = riff_chunk("XMP ", picture.metadata.xmp());
  const std::uint32_t features = (profile.empty() ? 0 : 0x20) |
                                 (pixels.starts_with("ALPH") ? 0x10 : 0) |
                                 (exif.empty() ? 0 : 0x08) | (xmp.empty() ? 0 : 0x04);
  const std::string extended = riff_chunk("VP8X", little_endian_bytes(features, 4) +
                                                      little_endian_bytes(picture.size.x - 1, 3) +
                                                      little_endian_bytes(picture.size.y - 1, 3));
  write_file(writing.file, riff_chunk("RIFF", "WEBP" + (features != 0 ? extended : "") + profile +
                                                  pixels + exif + xmp));
}

}  // namespace phasor::files
