// PNG. libvips codes the pixels, and colour and metadata are chunks around them.
#include <glib/gi18n-lib.h>
#include <zlib.h>

#include <cmath>
#include <new>

#include "files/formats/formats.h"
#include "files/formats/headers.h"
#include "files/formats/vips.h"

namespace phasor::files {
namespace {

using namespace std::string_literals;

/// In the standard's order of precedence. `by_profile` is what the profile says, if there is one.
Color color_of(const PngChunks& chunks, const Color& by_profile, const Layout& layout) {
  if (chunks.cicp) {
    if (!chunks.full_range) throw Error(_("PNG with video's narrow range is not supported"));
    Color color = Color::of_code_points(*chunks.cicp, layout);
    if (!by_profile.profile.empty()) color.profile = by_profile.profile;
    return color;
  }
  if (!by_profile.profile.empty() || chunks.says_srgb) return by_profile;
  // Many programs write sRGB as a gamma of 2.2, and viewers take it so.
  const Primaries primaries = chunks.primaries.value_or(Primaries());
  const bool is_srgb =
      !chunks.gamma || (std::abs(*chunks.gamma - 1 / 2.2) < 0.01 && primaries.are_srgb());
  return Color::described(primaries, is_srgb ? Curve::srgb() : Curve::gamma(1 / *chunks.gamma),
                          layout);
}

const Bytef* for_zlib(const std::string& text) {
  return reinterpret_cast<const Bytef*>(text.data());
}

std::string png_chunk(const char* type, const std::string& data) {
  const std::string checked = type + data;
  return big_endian_bytes(data.size(), 4) + checked +
         big_endian_bytes(crc32(0, for_zlib(checked), checked.size()), 4);
}

std::string deflated(const std::string& data) {
  uLongf size = compressBound(data.size());
  std::string packed(size, '\0');
  if (compress(reinterpret_cast<Bytef*>(packed.data()), &size, for_zlib(data), data.size()) !=
      Z_OK) {
    throw std::bad_alloc();
  }
  return packed.substr(0, size);
}

/// PNG has no chunk for IPTC. This is the text that ImageMagick began, and others read.
std::string iptc_chunk(const std::string& iptc) {
  std::string text = message("\niptc\n%8d\n", static_cast<int>(iptc.size()));
  for (const char byte : iptc) text += message("%02x", static_cast<unsigned char>(byte));
  return png_chunk("zTXt", "Raw profile type iptc\0\0"s + deflated(text + '\n'));
}

std::string chunks_for(const Picture& picture) {
  const Color& color = picture.color;
  const Metadata& metadata = picture.metadata;
  std::string chunks;
  if (const auto points = color.cicp) {
    chunks += png_chunk("cICP", {static_cast<char>(points->primaries),
                                 static_cast<char>(points->transfer), '\0', '\1'});
  }
  if (!color.profile.empty())
    chunks += png_chunk("iCCP", "ICC profile\0\0"s + deflated(color.profile));
  if (const std::string exif = metadata.exif(); !exif.empty()) chunks += png_chunk("eXIf", exif);
  if (const std::string xmp = metadata.xmp(); !xmp.empty()) {
    chunks += png_chunk("iTXt", "XML:com.adobe.xmp\0\0\0\0\0"s + xmp);
  }
  if (const std::string iptc = metadata.iptc(); !iptc.empty()) chunks += iptc_chunk(iptc);
  // A PNG's own comment is among its text. This is where Exiv2 looks for that of a JPEG.
  if (metadata.png_text.empty() && !metadata.comment().empty()) {
    chunks += png_chunk("iTXt", "Description\0\0\0\0\0"s + metadata.comment());
  }
  return chunks + metadata.png_text;
}

}  // namespace

Picture open_png(const Contents& contents) {
  const PngChunks chunks = read_png_chunks(contents.bytes());
  Picture picture = vips::open(contents, {"pngload_source"});
  picture.color = color_of(chunks, picture.color, picture.layout);
  take_metadata(picture, contents);
  picture.metadata.png_text = chunks.text;
  if (chunks.resolution) picture.metadata.resolution = chunks.resolution;
  return picture;
}

void write_png(const Picture& picture, const Writing& writing) {
  constexpr std::size_t kEndOfHeader = 33;
  // A blurred row is much like the one above, so this filter is both quick and good.
  vips::save(picture, "pngsave_target", "compression=4,filter=up", writing.file, kEndOfHeader,
             chunks_for(picture));
}

}  // namespace phasor::files
