// Both libraries leave by longjmp() when they fail. So the functions that call setjmp() own nothing
// that has a destructor.
#include "files/depth/grey_picture.h"

#include <glib/gi18n-lib.h>
#include <png.h>

#include <algorithm>
#include <csetjmp>
#include <cstdio>
#include <vector>

// After <cstdio>, which it needs.
#include <jpeglib.h>

namespace phasor::files::embedded {
namespace {

class JpegDecoder {
 public:
  JpegDecoder() {
    info_.err = jpeg_std_error(&errors_);
    info_.client_data = this;
    errors_.error_exit = fail;
    // A warning means that pixels were made up.
    errors_.emit_message = [](j_common_ptr info, int level) {
      if (level < 0) fail(info);
    };
  }
  JpegDecoder(const JpegDecoder&) = delete;
  ~JpegDecoder() { jpeg_destroy_decompress(&info_); }

  void decode(Bytes file, EmbeddedDepth& map) {
    if (setjmp(exit_) != 0) throw_damaged(cause_);
    jpeg_create_decompress(&info_);
    jpeg_mem_src(&info_, file.data(), static_cast<unsigned long>(file.size()));
    jpeg_read_header(&info_, TRUE);
    check_size(info_.image_width, info_.image_height, kMostPhoneMegapixels);
    info_.out_color_space = JCS_GRAYSCALE;
    jpeg_start_decompress(&info_);
    map.size = {static_cast<int>(info_.output_width), static_cast<int>(info_.output_height)};
    row_.resize(info_.output_width);
    while (info_.output_scanline < info_.output_height) {
      JSAMPROW row = row_.data();
      jpeg_read_scanlines(&info_, &row, 1);
      for (int x = 0; x < map.size.x; ++x) map.values.push_back(row[x] / 255.0F);
    }
  }

 private:
  [[noreturn]] static void fail(j_common_ptr info) {
    auto* self = static_cast<JpegDecoder*>(info->client_data);
    info->err->format_message(info, self->cause_);
    std::longjmp(self->exit_, 1);
  }

  jpeg_decompress_struct info_ = {};
  jpeg_error_mgr errors_ = {};
  std::jmp_buf exit_ = {};
  char cause_[JMSG_LENGTH_MAX] = {};
  std::vector<JSAMPLE> row_;
};

class PngDecoder {
 public:
  PngDecoder()
      : png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, fail,
                                    [](png_structp, const char*) {})),
        info_(png_create_info_struct(png_)) {
    if (info_ == nullptr) throw std::bad_alloc();
  }
  PngDecoder(const PngDecoder&) = delete;
  ~PngDecoder() { png_destroy_read_struct(&png_, &info_, nullptr); }

  void decode(Bytes file, EmbeddedDepth& map) {
    if (setjmp(png_jmpbuf(png_)) != 0) throw_damaged(cause_);
    rest_ = file;
    png_set_read_fn(png_, this, read);
    png_read_info(png_, info_);
    check_size(png_get_image_width(png_, info_), png_get_image_height(png_, info_),
               kMostPhoneMegapixels);
    map.size = {static_cast<int>(png_get_image_width(png_, info_)),
                static_cast<int>(png_get_image_height(png_, info_))};
    png_set_expand_16(png_);
    const int passes = png_set_interlace_handling(png_);
    png_read_update_info(png_, info_);
    const std::size_t stride = png_get_rowbytes(png_, info_);
    for (int pass = 0; pass < passes; ++pass) {
      for (int y = 0; y < map.size.y; ++y) {
        // Memory grows with the rows that really come, whatever the header says.
        if (pass == 0) pixels_.resize((y + 1) * stride);
        png_read_row(png_, &pixels_[y * stride], nullptr);
      }
    }
    png_read_end(png_, nullptr);
    for (std::size_t i = 0; i < pixels_.size(); i += stride / map.size.x) {
      map.values.push_back((pixels_[i] << 8 | pixels_[i + 1]) / 65535.0F);
    }
  }

 private:
  [[noreturn]] static void fail(png_structp png, const char* cause) {
    auto* self = static_cast<PngDecoder*>(png_get_error_ptr(png));
    g_strlcpy(self->cause_, cause, sizeof self->cause_);
    png_longjmp(png, 1);
  }

  static void read(png_structp png, png_bytep to, std::size_t size) {
    Bytes& rest = static_cast<PngDecoder*>(png_get_io_ptr(png))->rest_;
    if (size > rest.size()) png_error(png, _("it is cut short"));
    std::copy_n(rest.begin(), size, to);
    rest = rest.subspan(size);
  }

  char cause_[200] = {};
  png_structp png_;
  png_infop info_;
  Bytes rest_;
  std::vector<png_byte> pixels_;
};

}  // namespace

EmbeddedDepth decode_grey(Bytes file) {
  EmbeddedDepth map;
  if (is_jpeg(file)) {
    JpegDecoder().decode(file, map);
  } else if (is_png(file)) {
    PngDecoder().decode(file, map);
  } else {
    throw_damaged(_("it is neither a JPEG nor a PNG"));
  }
  return map;
}

}  // namespace phasor::files::embedded
