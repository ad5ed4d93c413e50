// Writes WebP, through libwebp.
#include <webp/encode.h>
#include <webp/mux.h>

#include "files/core/bytes.h"
#include "files/core/memory.h"
#include "files/write/output_file.h"
#include "files/write/writers.h"

namespace phasor::files::webp {
namespace {

void expect(bool succeeded) {
  if (succeeded) return;
  throw_if_out_of_memory();
  throw_unencodable();
}

void encode(const Picture& picture, int quality, WebPMemoryWriter& coded) {
  WebPConfig config;
  WebPPicture planes;
  expect(WebPConfigPreset(&config, WEBP_PRESET_DEFAULT, quality) != 0 &&
         WebPPictureInit(&planes) != 0);
  const std::unique_ptr<WebPPicture, FreeWith<WebPPictureFree>> owner(&planes);
  planes.width = picture.size.x;
  planes.height = picture.size.y;
  planes.writer = WebPMemoryWrite;
  planes.custom_ptr = &coded;
  const auto take = picture.layout.has_alpha ? WebPPictureImportRGBA : WebPPictureImportRGB;
  expect(take(&planes, reinterpret_cast<const std::uint8_t*>(picture.whole().first.get()),
              static_cast<int>(picture.row_bytes())) != 0);
  expect(WebPEncode(&config, &planes) != 0);
}

}  // namespace
}  // namespace phasor::files::webp

namespace phasor::files {

void write_webp(const Picture& picture, const Writing& writing) {
  WebPMemoryWriter coded;
  WebPMemoryWriterInit(&coded);
  const std::unique_ptr<WebPMemoryWriter, FreeWith<WebPMemoryWriterClear>> coded_owner(&coded);
  webp::encode(picture, writing.quality, coded);

  const WebPData bare = {coded.mem, coded.size};
  const std::unique_ptr<WebPMux, FreeWith<WebPMuxDelete>> file(WebPMuxCreate(&bare, 0));
  webp::expect(file != nullptr);
  const auto add = [&](const char* name, std::string_view bytes) {
    const WebPData chunk = {as_unsigned(bytes), bytes.size()};
    webp::expect(bytes.empty() || WebPMuxSetChunk(file.get(), name, &chunk, 0) == WEBP_MUX_OK);
  };
  add("ICCP", picture.color.profile);
  add("EXIF", picture.metadata.exif.bytes());
  add("XMP ", xmp_of(picture));
  WebPData whole = {};
  const std::unique_ptr<WebPData, FreeWith<WebPDataClear>> whole_owner(&whole);
  webp::expect(WebPMuxAssemble(file.get(), &whole) == WEBP_MUX_OK);
  write_file(writing.file, {reinterpret_cast<const char*>(whole.bytes), whole.size});
}

}  // namespace phasor::files
