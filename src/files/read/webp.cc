// Reads WebP, through libwebp.
#include <webp/decode.h>
#include <webp/demux.h>

#include <new>

#include "files/core/bytes.h"
#include "files/core/memory.h"
#include "files/read/readers.h"

namespace phasor::files::webp {
namespace {

using Demuxer = std::unique_ptr<WebPDemuxer, FreeWith<WebPDemuxDelete>>;

void check(VP8StatusCode status) {
  if (status == VP8_STATUS_OUT_OF_MEMORY) throw std::bad_alloc();
  if (status != VP8_STATUS_OK) throw_damaged();
}

Contents part_of(const Contents& file, const WebPData& data) {
  return file.part({reinterpret_cast<const char*>(data.bytes), data.size});
}

Contents chunk_of(const Contents& file, const Demuxer& demuxer, const char* name) {
  WebPChunkIterator found;
  if (WebPDemuxGetChunk(demuxer.get(), name, 1, &found) == 0) return {};
  Contents chunk = part_of(file, found.chunk);
  WebPDemuxReleaseChunkIterator(&found);
  return chunk;
}

Frame decode(const Contents& coded, Size size, const Layout& layout) {
  const std::size_t stride = size.x * layout.pixel_bytes();
  const std::shared_ptr<std::byte> pixels = allocate(stride * size.y);
  WebPDecoderConfig config;
  WebPInitDecoderConfig(&config);
  config.output.colorspace = layout.has_alpha ? MODE_RGBA : MODE_RGB;
  config.output.is_external_memory = 1;
  config.output.u.RGBA = {reinterpret_cast<std::uint8_t*>(pixels.get()), static_cast<int>(stride),
                          stride * size.y};
  check(WebPDecode(as_unsigned(coded.bytes()), coded.bytes().size(), &config));
  return {pixels, static_cast<std::ptrdiff_t>(stride)};
}

/// An animation of one frame that fills it is a still.
Pixels pixels_of(const Contents& file, const Demuxer& demuxer) {
  const Size size = checked_size(WebPDemuxGetI(demuxer.get(), WEBP_FF_CANVAS_WIDTH),
                                 WebPDemuxGetI(demuxer.get(), WEBP_FF_CANVAS_HEIGHT));
  WebPIterator frame;
  if (WebPDemuxGetFrame(demuxer.get(), 1, &frame) == 0) throw_damaged_header();
  const std::unique_ptr<WebPIterator, FreeWith<WebPDemuxReleaseIterator>> owner(&frame);
  if (frame.num_frames > 1 || Size{frame.width, frame.height} != size) throw_animated();
  const Layout layout = {.has_alpha = frame.has_alpha != 0};
  return decoded_at_once(size, layout, [=, coded = part_of(file, frame.fragment)] {
    return decode(coded, size, layout);
  });
}

}  // namespace
}  // namespace phasor::files::webp

namespace phasor::files {

StoredPicture read_webp(const Contents& contents) {
  const std::string_view bytes = contents.bytes();
  slice(bytes, 8, little_endian_32(bytes, 4));  // The length that it claims.
  const WebPData data = {as_unsigned(bytes), bytes.size()};
  const webp::Demuxer demuxer(WebPDemux(&data));
  if (!demuxer) throw_damaged_header();
  StoredPicture picture = {webp::pixels_of(contents, demuxer)};
  picture.color.profile = webp::chunk_of(contents, demuxer, "ICCP").bytes();
  picture.take_exif(webp::chunk_of(contents, demuxer, "EXIF"));
  picture.metadata.xmp = {webp::chunk_of(contents, demuxer, "XMP ")};
  return picture;
}

}  // namespace phasor::files
