// Writes PNG. libpng codes the pixels, and colour and metadata are chunks before them.
#include <algorithm>
#include <cmath>
#include <new>

#include "files/codecs/libpng.h"
#include "files/tags/iptc.h"
#include "files/write/output_file.h"
#include "files/write/writers.h"

namespace phasor::files::png {
namespace {

using namespace std::string_literals;

std::string chunk(const char* type, std::string_view data) {
  const std::string checked = std::string(type).append(data);
  return big_endian_bytes(data.size(), 4) + checked + big_endian_bytes(checksum(checked), 4);
}

std::string deflated(const std::string& data) {
  uLongf size = compressBound(data.size());
  std::string packed(size, '\0');
  if (compress(reinterpret_cast<Bytef*>(packed.data()), &size, as_unsigned(data), data.size()) !=
      Z_OK) {
    throw std::bad_alloc();
  }
  return packed.substr(0, size);
}

/// PNG has no chunk for IPTC. This is the text that ImageMagick began, and others read.
std::string iptc_chunk(const std::string& resource) {
  std::string text = message("\niptc\n%8d\n", static_cast<int>(resource.size()));
  for (const char byte : resource) text += message("%02x", static_cast<unsigned char>(byte));
  return chunk("zTXt", "Raw profile type iptc\0\0"s + deflated(text + '\n'));
}

std::string per_metre(double per_inch) {
  return big_endian_bytes(std::lround(std::clamp(per_inch / 0.0254, 1.0, 2e9)), 4);
}

std::string chunks_for(const Picture& picture) {
  const Color& color = picture.color;
  const Metadata& metadata = picture.metadata;
  std::string chunks;
  if (const auto points = color.cicp) {
    chunks += chunk("cICP", std::string{static_cast<char>(points->primaries),
                                        static_cast<char>(points->transfer), '\0', '\1'});
  }
  if (!color.profile.empty()) chunks += chunk("iCCP", "ICC profile\0\0"s + deflated(color.profile));
  if (const auto resolution = metadata.resolution) {
    chunks += chunk("pHYs", per_metre(resolution->x) + per_metre(resolution->y) + '\1');
  }
  if (!metadata.exif.empty()) chunks += chunk("eXIf", metadata.exif.bytes());
  if (!xmp_of(picture).empty()) {
    chunks += chunk("iTXt", "XML:com.adobe.xmp\0\0\0\0\0"s.append(xmp_of(picture)));
  }
  if (!metadata.iptc.empty()) chunks += iptc_chunk(iptc_as_resource(metadata.iptc));
  // A PNG's own comment is among its text. This is where Exiv2 looks for that of a JPEG.
  if (metadata.png_text.empty() && !metadata.comment.empty()) {
    chunks += chunk("iTXt", "Description\0\0\0\0\0"s + metadata.comment);
  }
  return chunks + metadata.png_text;
}

class Encoder {
 public:
  explicit Encoder(const path& file) : output_(file) {}
  Encoder(const Encoder&) = delete;
  Encoder& operator=(const Encoder&) = delete;
  ~Encoder() { png_destroy_write_struct(&png_, &info_); }

  void write(const Picture& picture) {
    if (info_ == nullptr) throw std::bad_alloc();
    run([&] { start(picture); });
    output_.write(chunks_for(picture));
    const RowReader rows = picture.start();
    const Owned<std::byte> row = allocate(picture.row_bytes());
    for (int y = 0; y < picture.size.y; ++y) {
      rows(1, row.get());
      run([&] { png_write_row(png_, reinterpret_cast<png_bytep>(row.get())); });
    }
    run([this] { png_write_end(png_, nullptr); });
    output_.finish();
  }

 private:
  void run(const auto& calls) {
    if (!succeed(png_, calls)) throw_unencodable();
    output_.check();
  }

  void start(const Picture& picture) {
    const Layout& layout = picture.layout;
    png_set_write_fn(
        png_, &output_,
        [](png_structp png, png_bytep bytes, std::size_t count) {
          static_cast<OutputFile*>(png_get_io_ptr(png))->write(bytes, count);
        },
        [](png_structp) {});
    png_set_IHDR(png_, info_, picture.size.x, picture.size.y,
                 static_cast<int>(8 * size_of(layout.sample)),
                 (layout.model == ColorModel::kRgb ? PNG_COLOR_MASK_COLOR : 0) |
                     (layout.has_alpha ? PNG_COLOR_MASK_ALPHA : 0),
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    // A blurred row is much like the one above, so this filter is both quick and good.
    png_set_filter(png_, 0, PNG_FILTER_UP);
    png_set_compression_level(png_, 4);
    png_write_info(png_, info_);
    if (G_BYTE_ORDER == G_LITTLE_ENDIAN) png_set_swap(png_);
  }

  OutputFile output_;
  png_structp png_ = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, on_error, on_warning);
  png_infop info_ = png_create_info_struct(png_);
};

}  // namespace
}  // namespace phasor::files::png

namespace phasor::files {

void write_png(const Picture& picture, const Writing& writing) {
  png::Encoder(writing.file).write(picture);
}

}  // namespace phasor::files
