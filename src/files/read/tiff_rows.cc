#include "files/read/tiff_rows.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <optional>
#include <utility>

#include "files/codecs/libtiff.h"
#include "files/core/faults.h"
#include "files/core/memory.h"
#include "files/read/tiff_checksum.h"

namespace phasor::files::tiff {
namespace {

/// Of a tile, or of a strip.
Size block_of(const Tiff& tiff, Size size) {
  if (TIFFIsTiled(tiff.get()) != 0) {
    return checked_size(tiff.tag<std::uint32_t>(TIFFTAG_TILEWIDTH),
                        tiff.tag<std::uint32_t>(TIFFTAG_TILELENGTH));
  }
  const auto rows = tiff.tag<std::uint32_t>(TIFFTAG_ROWSPERSTRIP);
  return {size.x, static_cast<int>(std::clamp<std::uint32_t>(rows, 1, size.y))};
}

/// Sample `index` of a row whose samples have up to 16 bits each, with the highest bit first.
unsigned packed_sample(const std::byte* row, std::size_t index, int bits) {
  const std::size_t end = (index + 1) * bits;
  unsigned value = 0;
  for (std::size_t i = index * bits / 8; 8 * i < end; ++i) {
    value = value << 8 | std::to_integer<unsigned>(row[i]);
  }
  return value >> (7 - (end - 1) % 8) & ((1U << bits) - 1);
}

/// Decodes a row of strips or tiles at a time.
class SampleRows {
 public:
  SampleRows(const Page& page, const Layout& layout, std::vector<int> channels)
      : tiff_(page.file, page.directory),
        size_(page.size),
        layout_(layout),
        channels_(std::move(channels)),
        block_(block_of(tiff_, size_)),
        planar_(tiff_.tag<std::uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE) {
    const int kind = tiff_.tag<std::uint16_t>(TIFFTAG_PHOTOMETRIC);
    if (kind == PHOTOMETRIC_YCBCR) TIFFSetField(get(), TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
    if (kind == PHOTOMETRIC_LOGLUV) TIFFSetField(get(), TIFFTAG_SGILOGDATAFMT, SGILOGDATAFMT_FLOAT);
    bits_ = tiff_.tag<std::uint16_t>(TIFFTAG_BITSPERSAMPLE);
    step_ = planar_ ? 1 : tiff_.tag<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
    stride_ = (step_ * block_.x * bits_ + 7) / 8;
    const bool tiled = TIFFIsTiled(get()) != 0;
    if (stride_ != (tiled ? TIFFTileRowSize64(get()) : TIFFScanlineSize64(get()))) {
      throw_damaged_header();
    }
    // A whole strip decodes faster, but some programs write a picture as a single one.
    constexpr std::size_t kLargestStrip = 8 << 20;
    by_rows_ = !tiled && !planar_ && stride_ * block_.y > kLargestStrip;
    if (DeflateCheck::applies_to(tiff_)) checksum_.emplace(tiff_, page.file, stride_, step_);
    if (by_rows_) block_.y = 1;
    decoded_ = allocate(stride_ * std::min(block_.y, size_.y));
    rows_ = allocate(row_bytes() * std::min(block_.y, size_.y));
  }

  void read(int count, std::byte* to) {
    for (int i = 0; i < count; ++i, ++next_) {
      if (next_ % block_.y == 0) {
        for (int left = 0; left < size_.x; left += block_.x) read_block(left);
      }
      std::memcpy(to + i * row_bytes(), rows_.get() + next_ % block_.y * row_bytes(), row_bytes());
    }
  }

 private:
  TIFF* get() const { return tiff_.get(); }
  std::size_t row_bytes() const { return size_.x * layout_.pixel_bytes(); }

  void read_block(int left) {
    const std::size_t width = std::min(block_.x, size_.x - left);
    const std::size_t height = std::min(block_.y, size_.y - next_);
    const bool as_stored =
        !planar_ && step_ * bits_ == 8 * layout_.pixel_bytes() && step_ == channels_.size();
    for (std::size_t c = 0; c < (as_stored ? 1 : channels_.size()); ++c) {
      if (planar_ || c == 0) decode(left, planar_ ? channels_[c] : 0, stride_ * height);
      for (std::size_t y = 0; y < height; ++y) {
        const std::byte* from = decoded_.get() + y * stride_;
        std::byte* to = rows_.get() + y * row_bytes() + left * layout_.pixel_bytes();
        if (as_stored) {
          std::memcpy(to, from, width * layout_.pixel_bytes());
        } else {
          pick(from, planar_ ? 0 : channels_[c], width, to + c * size_of(layout_.sample));
        }
      }
    }
  }

  /// Copies one channel of a decoded row.
  void pick(const std::byte* from, std::size_t index, std::size_t width, std::byte* to) const {
    const std::size_t size = size_of(layout_.sample);
    const std::size_t pixel = layout_.pixel_bytes();
    for (std::size_t x = 0; x < width; ++x, index += step_, to += pixel) {
      if (bits_ == 8) {
        *to = from[index];
      } else if (bits_ % 8 == 0) {
        std::memcpy(to, from + index * size, size);
      } else if (bits_ < 8) {
        *to = static_cast<std::byte>(packed_sample(from, index, bits_));
      } else {
        const std::uint16_t sample = packed_sample(from, index, bits_);
        std::memcpy(to, &sample, sizeof sample);
      }
    }
  }

  void decode(int left, int plane, tmsize_t size) {
    std::byte* to = decoded_.get();
    const bool tiled = TIFFIsTiled(get()) != 0;
    const std::uint32_t block = tiled ? TIFFComputeTile(get(), left, next_, 0, plane)
                                      : TIFFComputeStrip(get(), next_, plane);
    tiff_.check(by_rows_ ? TIFFReadScanline(get(), to, next_) == 1
                : tiled  ? TIFFReadEncodedTile(get(), block, to, size) == size
                         : TIFFReadEncodedStrip(get(), block, to, size) == size);
    if (!checksum_) return;
    checksum_->add_rows(to, size / stride_);
    const bool ends_block =
        !by_rows_ || (next_ + 1) % block_of(tiff_, size_).y == 0 || next_ + 1 == size_.y;
    if (ends_block) checksum_->finish(block);
  }

  Tiff tiff_;
  std::optional<DeflateCheck> checksum_;
  Size size_;
  Layout layout_;
  std::vector<int> channels_;
  Size block_;
  bool planar_;
  bool by_rows_;
  int bits_;
  std::size_t step_;    ///< Samples from one pixel of a decoded block to the next.
  std::size_t stride_;  ///< Bytes from one row of it to the next.
  Owned<std::byte> decoded_;
  Owned<std::byte> rows_;
  int next_ = 0;
};

/// libtiff's own way to RGB, a row of strips or tiles at a time.
class YcbcrRows {
 public:
  explicit YcbcrRows(const Page& page)
      : tiff_(page.file, page.directory),
        size_(page.size),
        rows_(std::min(block_of(tiff_, size_).y, size_.y)),
        pixels_(allocate(sizeof(std::uint32_t) * size_.x * rows_)) {
    std::array<char, 1024> complaint = {};
    if (TIFFRGBAImageBegin(&image_, tiff_.get(), 1, complaint.data()) == 0) {
      throw Error(_("TIFF with this kind of YCbCr is not supported"));
    }
    image_.req_orientation = image_.orientation;  // So that it flips nothing.
  }
  YcbcrRows(const YcbcrRows&) = delete;
  YcbcrRows& operator=(const YcbcrRows&) = delete;
  ~YcbcrRows() { TIFFRGBAImageEnd(&image_); }

  void read(int count, std::byte* to) {
    auto* const pixels = reinterpret_cast<std::uint32_t*>(pixels_.get());
    for (int i = 0; i < count; ++i, ++next_) {
      if (next_ % rows_ == 0) {
        image_.row_offset = next_;
        tiff_.check(TIFFRGBAImageGet(&image_, pixels, size_.x, std::min(rows_, size_.y - next_)) !=
                    0);
      }
      const std::uint32_t* row = pixels + std::size_t(next_ % rows_) * size_.x;
      for (int x = 0; x < size_.x; ++x) {
        for (const int shift : {0, 8, 16}) *to++ = static_cast<std::byte>(row[x] >> shift);
      }
    }
  }

 private:
  Tiff tiff_;
  Size size_;
  int rows_;
  Owned<std::byte> pixels_;
  TIFFRGBAImage image_ = {};
  int next_ = 0;
};

}  // namespace

Pixels samples_of(const Page& page, const Layout& layout, const std::vector<int>& channels) {
  return streamed<SampleRows>(page.size, layout, page, layout, channels);
}

Pixels ycbcr_as_rgb(const Page& page) { return streamed<YcbcrRows>(page.size, {}, page); }

}  // namespace phasor::files::tiff
