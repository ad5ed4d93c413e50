// Writes JPEG. libjpeg codes the pixels, and all else is in segments before them.
#include <algorithm>
#include <array>
#include <cmath>
#include <new>
#include <utility>

#include "files/codecs/libjpeg.h"
#include "files/core/memory.h"
#include "files/write/jpeg_header.h"
#include "files/write/output_file.h"
#include "files/write/writers.h"

namespace phasor::files::jpeg {
namespace {

/// Codes a picture's rows into memory.
class Encoder {
 public:
  explicit Encoder(const Pixels& picture)
      : picture_(picture), rows_(picture.start()), row_(allocate(picture.row_bytes())) {
    info_.err = &errors_;
    info_.client_data = this;
    destination_.init_destination = [](j_compress_ptr info) { of(info).flush(0); };
    destination_.empty_output_buffer = [](j_compress_ptr info) -> boolean {
      of(info).flush(kBufferSize);
      return TRUE;
    };
    destination_.term_destination = [](j_compress_ptr info) { of(info).flush(); };
  }
  Encoder(const Encoder&) = delete;
  Encoder& operator=(const Encoder&) = delete;
  ~Encoder() { jpeg_destroy_compress(&info_); }

  /// Returns the file's first bytes, after which its header belongs.
  std::string start(int quality, const std::optional<Resolution>& resolution = {}) {
    run([&] {
      jpeg_create_compress(&info_);
      info_.dest = &destination_;
      describe(resolution, quality);
      jpeg_start_compress(&info_, TRUE);
      flush();
    });
    return take();
  }

  /// The last one ends the file.
  void code_row() {
    rows_(1, row_.get());
    auto* row = reinterpret_cast<JSAMPLE*>(row_.get());
    if (info_.in_color_space == JCS_CMYK) invert_inks(row, picture_.row_bytes());
    run([&] {
      jpeg_write_scanlines(&info_, &row, 1);
      if (info_.next_scanline == info_.image_height) jpeg_finish_compress(&info_);
    });
  }

  /// The bytes since the last call.
  std::string take() { return std::exchange(coded_, {}); }

 private:
  static constexpr std::size_t kBufferSize = 1 << 14;

  static Encoder& of(j_compress_ptr info) { return *static_cast<Encoder*>(info->client_data); }

  void run(const auto& calls) {
    if (!errors_.succeed(calls)) throw_unencodable();
  }

  bool keep(std::size_t count) try {
    coded_.append(reinterpret_cast<const char*>(buffer_.data()), count);
    return true;
  } catch (const std::bad_alloc&) {
    return false;
  }

  void flush() { flush(kBufferSize - destination_.free_in_buffer); }

  void flush(std::size_t count) {
    if (!keep(count)) ERREXIT(&info_, JERR_OUT_OF_MEMORY);
    destination_.next_output_byte = buffer_.data();
    destination_.free_in_buffer = kBufferSize;
  }

  void describe(const std::optional<Resolution>& resolution, int quality) {
    constexpr int kLeastQualityForFullChroma = 90;
    const ColorModel model = picture_.layout.model;
    info_.image_width = picture_.size.x;
    info_.image_height = picture_.size.y;
    info_.input_components = picture_.layout.channels();
    info_.in_color_space = model == ColorModel::kGrey  ? JCS_GRAYSCALE
                           : model == ColorModel::kRgb ? JCS_RGB
                                                       : JCS_CMYK;
    jpeg_set_defaults(&info_);
    jpeg_set_quality(&info_, quality, TRUE);
    if (quality >= kLeastQualityForFullChroma) {
      info_.comp_info[0].h_samp_factor = info_.comp_info[0].v_samp_factor = 1;
    }
    if (resolution) {
      info_.density_unit = 1;  // Per inch.
      info_.X_density = std::lround(std::clamp(resolution->x, 1.0, 65535.0));
      info_.Y_density = std::lround(std::clamp(resolution->y, 1.0, 65535.0));
    }
  }

  const Pixels& picture_;
  RowReader rows_;
  Owned<std::byte> row_;
  std::string coded_;
  std::array<JOCTET, kBufferSize> buffer_ = {};
  jpeg_destination_mgr destination_ = {};
  Errors errors_;
  jpeg_compress_struct info_ = {};
};

void write_plain(const Picture& picture, const Writing& writing, OutputFile& output) {
  const std::string header = header_for(picture, writing.warn);
  Encoder encoder(picture);
  output.write(encoder.start(writing.quality, picture.metadata.resolution) + header);
  for (int y = 0; y < picture.size.y; ++y) {
    encoder.code_row();
    output.write(encoder.take());
    output.check();
  }
}

/// The header states the lengths of both pictures, so they are held until they are whole.
void write_with_gain_map(const Picture& picture, const StoredGainMap& map, const Writing& writing,
                         OutputFile& output) {
  Encoder plain(picture);
  Encoder gains(map.pixels);
  const std::string start = plain.start(writing.quality, picture.metadata.resolution);
  std::string map_file = gains.start(writing.quality) + header_for(map);
  for (int y = 0; y < picture.size.y; ++y) {
    plain.code_row();
    gains.code_row();
  }
  const std::string pixels = plain.take();
  map_file += gains.take();
  output.write(start + header_with_gain_map(picture, {start.size(), pixels.size(), map_file.size()},
                                            writing.warn));
  output.write(pixels);
  output.write(map_file);
}

}  // namespace
}  // namespace phasor::files::jpeg

namespace phasor::files {

void write_jpeg(const Picture& picture, const Writing& writing) {
  OutputFile output(writing.file);
  picture.gain_map ? jpeg::write_with_gain_map(picture, *picture.gain_map, writing, output)
                   : jpeg::write_plain(picture, writing, output);
  output.finish();
}

}  // namespace phasor::files
