// Reads PNG, through libpng.
#include <new>
#include <utility>

#include "files/codecs/libpng.h"
#include "files/read/png_chunks.h"
#include "files/read/readers.h"

namespace phasor::files::png {
namespace {

/// Gives 8 or 16 bits of grey or RGB. A palette is looked up, and a transparent colour is alpha.
class Decoder {
 public:
  explicit Decoder(Contents contents) : contents_(std::move(contents)) {
    if (handle_.info == nullptr) throw std::bad_alloc();
    png_structp png = handle_.png;
    const auto read_header = [&] {
      png_set_read_fn(png, this, [](png_structp from, png_bytep to, std::size_t count) {
        Decoder& self = *static_cast<Decoder*>(png_get_io_ptr(from));
        if (self.contents_.read(self.next_, to, count) < count) png_error(from, "");
        self.next_ += count;
      });
      png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
      png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
      png_read_info(png, handle_.info);
    };
    if (!succeed(png, read_header)) throw_damaged_header();
    size_ = checked_size(png_get_image_width(png, handle_.info),
                         png_get_image_height(png, handle_.info));
    const int type = png_get_color_type(png, handle_.info);
    layout_ = {
        (type & PNG_COLOR_MASK_COLOR) != 0 ? ColorModel::kRgb : ColorModel::kGrey,
        png_get_bit_depth(png, handle_.info) == 16 ? Sample::kU16 : Sample::kU8,
        (type & PNG_COLOR_MASK_ALPHA) != 0 || png_get_valid(png, handle_.info, PNG_INFO_tRNS) != 0};
  }

  Size size() const { return size_; }
  const Layout& layout() const { return layout_; }
  bool is_interlaced() const {
    return png_get_interlace_type(handle_.png, handle_.info) != PNG_INTERLACE_NONE;
  }

  /// An interlaced picture must be read in one call.
  void read(int count, std::byte* rows) {
    png_structp png = handle_.png;
    const std::size_t row_bytes = size_.x * layout_.pixel_bytes();
    const auto read_rows = [&] {
      if (row_ == 0) start();
      for (int pass = 0; pass < passes_; ++pass) {
        for (int y = 0; y < count; ++y) {
          png_read_row(png, reinterpret_cast<png_bytep>(rows + y * row_bytes), nullptr);
        }
      }
      if ((row_ += count) == size_.y) png_read_end(png, nullptr);
    };
    if (!succeed(png, read_rows)) throw_damaged();
  }

 private:
  struct Handle {
    Handle() = default;
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;
    ~Handle() { png_destroy_read_struct(&png, &info, nullptr); }

    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, nullptr, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
  };

  void start() {
    png_set_expand(handle_.png);
    if (G_BYTE_ORDER == G_LITTLE_ENDIAN) png_set_swap(handle_.png);
    passes_ = png_set_interlace_handling(handle_.png);
    png_read_update_info(handle_.png, handle_.info);
  }

  Contents contents_;
  std::uint64_t next_ = 0;
  Handle handle_;
  Size size_;
  Layout layout_;
  int passes_ = 1;
  int row_ = 0;
};

}  // namespace
}  // namespace phasor::files::png

namespace phasor::files {

StoredPicture read_png(const Contents& contents) {
  StoredPicture picture;
  png::read_chunks(contents, picture);
  const png::Decoder header(contents);
  const Pixels rows = streamed<png::Decoder>(header.size(), header.layout(), contents);
  static_cast<Pixels&>(picture) =
      header.is_interlaced()
          ? decoded_at_once(rows.size, rows.layout, [rows] { return rows.whole(); })
          : rows;
  return picture;
}

}  // namespace phasor::files
