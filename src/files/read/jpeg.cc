// Reads JPEG, through libjpeg.
#include <glib/gi18n-lib.h>

#include <algorithm>
#include <array>

#include "files/codecs/libjpeg.h"
#include "files/core/faults.h"
#include "files/read/jpeg_inside.h"
#include "files/read/readers.h"

namespace phasor::files::jpeg {
namespace {

/// libjpeg makes up the pixels that it cannot decode, and only warns. So here a warning is a
/// failure, unless it is known to spare the pixels.
class Decoder {
 public:
  explicit Decoder(Contents contents) : contents_(std::move(contents)) {
    info_.err = &errors_;
    info_.client_data = this;
    errors_.emit_message = [](j_common_ptr info, int level) {
      if (level < 0 && !of(info).warning_is_harmless()) info->err->error_exit(info);
    };
    source_.init_source = source_.term_source = [](j_decompress_ptr) {};
    source_.resync_to_restart = jpeg_resync_to_restart;
    source_.fill_input_buffer = [](j_decompress_ptr info) -> boolean {
      if (!of(info).fill()) ERREXIT(info, JERR_INPUT_EOF);
      return TRUE;
    };
    source_.skip_input_data = [](j_decompress_ptr info, long count) {
      if (count > 0) of(info).skip(count);
    };
    run([this] {
      jpeg_create_decompress(&info_);
      info_.src = &source_;
      jpeg_read_header(&info_, TRUE);
    });
    in_header_ = false;
    if (info_.data_precision != 8) throw_precision();
    if (info_.out_color_space == JCS_UNKNOWN) throw_unknown_kind();
  }

  Size size() const { return checked_size(info_.image_width, info_.image_height); }

  Layout layout() const {
    return {info_.out_color_space == JCS_GRAYSCALE ? ColorModel::kGrey
            : info_.out_color_space == JCS_CMYK    ? ColorModel::kCmyk
                                                   : ColorModel::kRgb};
  }

  void read(int count, std::byte* rows) {
    const std::size_t row_bytes = info_.image_width * layout().pixel_bytes();
    auto* const samples = reinterpret_cast<JSAMPLE*>(rows);
    run([&] {
      if (info_.output_scanline == 0) jpeg_start_decompress(&info_);
      for (int y = 0; y < count; ++y) {
        JSAMPROW row = samples + y * row_bytes;
        jpeg_read_scanlines(&info_, &row, 1);
      }
      // After a hole, the decoder is out of step, and this is where it finds out.
      if (info_.output_scanline == info_.output_height) jpeg_finish_decompress(&info_);
    });
    if (info_.out_color_space == JCS_CMYK) invert_inks(samples, count * row_bytes);
  }

 private:
  struct Info : jpeg_decompress_struct {
    Info() : jpeg_decompress_struct() {}
    Info(const Info&) = delete;
    Info& operator=(const Info&) = delete;
    ~Info() { jpeg_destroy_decompress(this); }
  };

  static Decoder& of(auto* info) { return *static_cast<Decoder*>(info->client_data); }

  void run(const auto& calls) {
    if (errors_.succeed(calls)) return;
    if (errors_.msg_code == JERR_INPUT_EOF) throw_truncated();
    if (errors_.msg_code == JERR_BAD_PRECISION) throw_precision();
    if (errors_.msg_code == JERR_SOF_UNSUPPORTED) throw_unknown_kind();
    in_header_ ? throw_damaged_header() : throw_damaged();
  }

  [[noreturn]] void throw_precision() const {
    throw Error(message(_("JPEG with %d-bit precision is not supported"), info_.data_precision));
  }

  [[noreturn]] static void throw_unknown_kind() {
    throw Error(_("this kind of JPEG is not supported"));
  }

  bool fill() {
    source_.next_input_byte = buffer_.data();
    source_.bytes_in_buffer = contents_.read(next_, buffer_.data(), buffer_.size());
    next_ += source_.bytes_in_buffer;
    return source_.bytes_in_buffer > 0;
  }

  void skip(std::size_t count) {
    const std::size_t buffered = std::min(count, source_.bytes_in_buffer);
    source_.next_input_byte += buffered;
    source_.bytes_in_buffer -= buffered;
    next_ += count - buffered;
  }

  bool warning_is_harmless() const {
    switch (errors_.msg_code) {
      case JWRN_ADOBE_XFORM:
      case JWRN_JFIF_MAJOR:
      case JWRN_NOT_SEQUENTIAL:  // Fields that only a progressive JPEG uses.
        return true;
      case JWRN_EXTRANEOUS_DATA:
        return in_header_ || is_padding(errors_.msg_parm.i[0], errors_.msg_parm.i[1]);
      default:
        return false;
    }
  }

  /// Whether the `count` bytes that were left over before a marker are what some cameras pad their
  /// pixels with: a run of one value, of which the decoder took no more than it reads ahead.
  bool is_padding(std::size_t count, int marker) const {
    constexpr std::size_t kReadAhead = 16;
    const std::string_view file = contents_.bytes();
    // libjpeg is at the marker, or within it if it had to fill the buffer there.
    const std::array<char, 2> code = {'\xff', static_cast<char>(marker)};
    const std::size_t at = file.find(code.data(), next_ - source_.bytes_in_buffer - 2, code.size());
    const std::size_t last = file.find_last_not_of('\xff', at);
    const std::size_t run = last - file.find_last_not_of(file[last], last);
    return run >= count && run <= count + kReadAhead;
  }

  Contents contents_;
  std::uint64_t next_ = 0;  ///< The place of the first byte after the buffer's.
  std::array<JOCTET, 1 << 16> buffer_;
  bool in_header_ = true;
  jpeg_source_mgr source_ = {};
  Errors errors_;
  Info info_;
};

Inside find_inside(const Contents& file, const Segments& segments, Orientation orientation) {
  Inside inside = find_googles(file, segments);
  if (!inside.depth) inside = find_apples(file, segments);
  if (inside.depth) {
    inside.depth = [open = inside.depth, orientation] {
      StoredDepth depth = open();
      depth.orientation = orientation;
      return depth;
    };
  }
  if (inside.matte) {
    inside.matte = [open = inside.matte, orientation] {
      return StoredMatte{open().pixels, orientation};
    };
  }
  // A motion photo's clip is a file of boxes after the picture.
  inside.count_others = [file, segments] {
    const std::string_view tail = file.bytes().substr(end_of_picture(file.bytes(), segments));
    return segments.count(Segments::Indexed::Kind::kOther) +
           (tail.find("ftyp") != tail.npos ? 1 : 0);
  };
  return inside;
}

}  // namespace

xmp::Node xmp_that_mentions(const Metadata& metadata,
                            std::initializer_list<std::string_view> spaces) {
  xmp::Node said;
  for (const Contents& packet : metadata.xmp) {
    const auto is_mentioned = std::bind_front(mentions, packet);
    if (said.children.empty() && std::ranges::none_of(spaces, is_mentioned)) continue;
    if (!add_packet(said, packet.bytes())) {
      throw Error(_("the description of the pictures inside it is damaged"));
    }
  }
  return said;
}

}  // namespace phasor::files::jpeg

namespace phasor::files {

StoredPicture read_jpeg(const Contents& contents) {
  const auto header = std::make_unique<const jpeg::Decoder>(contents);
  const jpeg::Segments segments = jpeg::read_segments(contents);
  StoredPicture picture = {streamed<jpeg::Decoder>(header->size(), header->layout(), contents)};
  picture.color.profile = segments.profile;
  picture.metadata = segments.metadata;
  picture.take_exif(segments.metadata.exif);
  picture.count_pictures(1 + segments.count(jpeg::Segments::Indexed::Kind::kView));
  picture.inside = [contents, segments, orientation = picture.orientation] {
    return jpeg::find_inside(contents, segments, orientation);
  };
  picture.gain_map = [contents, segments, orientation = picture.orientation] {
    return jpeg::find_gain_map(contents, segments, orientation);
  };
  return picture;
}

}  // namespace phasor::files
