// Reads TIFF. libvips knows its many kinds, but takes any further channel for alpha, and in version
// 8.14 reads no half or double floats. So the tags are read here, and floats too.
#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cstring>
#include <vector>

#include "files/formats/formats.h"
#include "files/formats/tiff.h"
#include "files/formats/vips.h"

namespace phasor::files {
namespace {

using std::uint16_t;
using std::uint32_t;

std::shared_ptr<Tiff> open(const Contents& contents) {
  return std::make_shared<Tiff>(
      "r", contents.bytes().size(), [contents](std::uint64_t place, void* to, std::size_t count) {
        const std::string_view bytes = contents.bytes();
        return place < bytes.size() ? bytes.copy(static_cast<char*>(to), count, place) : 0;
      });
}

struct Alpha {
  int from_end = 0;  ///< 1 is the last channel, and 0 is none.
  bool premultiplied = false;
};

/// Any other extra channel is a saved selection, a spot colour or the like.
Alpha alpha_of(const Tiff& tiff) {
  uint16_t count = 0;
  const uint16_t* kinds = nullptr;
  TIFFGetFieldDefaulted(tiff.get(), TIFFTAG_EXTRASAMPLES, &count, &kinds);
  for (int i = 0; i < count; ++i) {
    if (kinds[i] == EXTRASAMPLE_ASSOCALPHA || kinds[i] == EXTRASAMPLE_UNASSALPHA) {
      return {count - i, kinds[i] == EXTRASAMPLE_ASSOCALPHA};
    }
  }
  return {};
}

ColorModel model_of(const Tiff& tiff) {
  switch (tiff.tag<uint16_t>(TIFFTAG_PHOTOMETRIC)) {
    case PHOTOMETRIC_MINISBLACK:
    case PHOTOMETRIC_MINISWHITE:
      return ColorModel::kGrey;
    case PHOTOMETRIC_SEPARATED:
      if (tiff.tag<uint16_t>(TIFFTAG_INKSET) == INKSET_CMYK) return ColorModel::kCmyk;
      throw Error(_("TIFF with other inks than CMYK is not supported"));
    case PHOTOMETRIC_RGB:
    case PHOTOMETRIC_PALETTE:
    case PHOTOMETRIC_YCBCR:
    case PHOTOMETRIC_CIELAB:
    case PHOTOMETRIC_LOGLUV:
      return ColorModel::kRgb;
    default:
      throw Error(_("TIFF with this kind of colour is not supported"));
  }
}

/// Reads a row of strips or tiles at a time, and keeps the channels of the layout.
class FloatRows {
 public:
  FloatRows(const Contents& contents, Size size, const Layout& layout)
      : tiff_(open(contents)), size_(size), layout_(layout), block_(size) {
    const int stored = tiff_->tag<uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
    planar_ = tiff_->tag<uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
    step_ = size_of(layout.sample) * (planar_ ? 1 : stored);
    for (int color = 0; color < layout.colors(); ++color) channels_.push_back(color);
    if (layout.has_alpha) channels_.push_back(stored - alpha_of(*tiff_).from_end);
    if (stored < layout.channels()) throw Error(_("its header is damaged"));
    if (TIFFIsTiled(tiff_->get()) != 0) {
      block_ = checked_size(tiff_->tag<uint32_t>(TIFFTAG_TILEWIDTH),
                            tiff_->tag<uint32_t>(TIFFTAG_TILELENGTH));
    } else {
      block_.y = std::clamp<uint32_t>(tiff_->tag<uint32_t>(TIFFTAG_ROWSPERSTRIP), 1, size.y);
    }
    decoded_ = allocate(step_ * block_.x * block_.y);
    rows_ = allocate(row_bytes() * std::min(block_.y, size.y));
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
  std::size_t row_bytes() const { return size_.x * layout_.pixel_bytes(); }

  void read_block(int left) {
    const std::size_t width = std::min(block_.x, size_.x - left);
    const std::size_t height = std::min(block_.y, size_.y - next_);
    const std::size_t size = size_of(layout_.sample);
    for (std::size_t c = 0; c < channels_.size(); ++c) {
      if (planar_ || c == 0) decode(left, channels_[c], step_ * block_.x * height);
      for (std::size_t y = 0; y < height; ++y) {
        const std::byte* from =
            decoded_.get() + y * block_.x * step_ + (planar_ ? 0 : channels_[c] * size);
        std::byte* to = rows_.get() + y * row_bytes() + left * layout_.pixel_bytes() + c * size;
        for (std::size_t x = 0; x < width; ++x) {
          std::memcpy(to + x * layout_.pixel_bytes(), from + x * step_, size);
        }
      }
    }
  }

  void decode(int left, int plane, tmsize_t size) {
    TIFF* tiff = tiff_->get();
    const tmsize_t decoded =
        TIFFIsTiled(tiff) != 0
            ? TIFFReadEncodedTile(tiff, TIFFComputeTile(tiff, left, next_, 0, plane),
                                  decoded_.get(), size)
            : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, next_, plane), decoded_.get(),
                                   size);
    if (decoded != size) tiff_->fail();
  }

  std::shared_ptr<Tiff> tiff_;
  Size size_;
  Layout layout_;
  Size block_;
  bool planar_;
  std::size_t step_;  ///< Bytes from one pixel of a decoded block to the next.
  std::vector<int> channels_;
  Owned<std::byte> decoded_;
  Owned<std::byte> rows_;
  int next_ = 0;
};

Picture open_floats(const Contents& contents, const Tiff& tiff, Size size) {
  const int bits = tiff.tag<uint16_t>(TIFFTAG_BITSPERSAMPLE);
  const int kind = tiff.tag<uint16_t>(TIFFTAG_PHOTOMETRIC);
  if ((bits != 16 && bits != 32 && bits != 64) ||
      (kind != PHOTOMETRIC_MINISBLACK && kind != PHOTOMETRIC_RGB &&
       kind != PHOTOMETRIC_SEPARATED)) {
    throw Error(_("TIFF with this kind of floating point is not supported"));
  }
  const Alpha alpha = alpha_of(tiff);
  const Layout layout = {model_of(tiff),
                         bits == 16   ? Sample::kHalf
                         : bits == 32 ? Sample::kFloat
                                      : Sample::kDouble,
                         alpha.from_end > 0, alpha.premultiplied};
  Picture picture = {size, layout, [=] {
                       return [rows = std::make_shared<FloatRows>(contents, size, layout)](
                                  int count, std::byte* to) { rows->read(count, to); };
                     }};
  uint32_t length = 0;
  const char* profile = nullptr;
  TIFFGetField(tiff.get(), TIFFTAG_ICCPROFILE, &length, &profile);
  picture.color = Color::of_profile({profile, length}, layout);
  return picture;
}

/// Leaves the colours, as grey, RGB or CMYK, and alpha. libvips has undone any premultiplication.
vips::Image plain_bands(vips::Image image, int colors, Alpha alpha) {
  const VipsInterpretation kind = image->Type;
  if (kind == VIPS_INTERPRETATION_LABQ || kind == VIPS_INTERPRETATION_LAB ||
      kind == VIPS_INTERPRETATION_LABS || kind == VIPS_INTERPRETATION_XYZ) {
    image = vips::apply(vips_colourspace, image,
                        kind == VIPS_INTERPRETATION_XYZ    ? VIPS_INTERPRETATION_scRGB
                        : kind == VIPS_INTERPRETATION_LABS ? VIPS_INTERPRETATION_RGB16
                                                           : VIPS_INTERPRETATION_sRGB);
  }
  if (kind == VIPS_INTERPRETATION_B_W || kind == VIPS_INTERPRETATION_GREY16)
    colors = 1;  // A palette too.
  const int bands = image->Bands;
  if (bands == colors + std::min(alpha.from_end, 1)) return image;
  vips::Image kept = vips::apply(vips_extract_band, image, 0, "n", colors);
  if (alpha.from_end == 0 || bands - alpha.from_end < colors) return kept;
  const vips::Image opacity = vips::apply(vips_extract_band, image, bands - alpha.from_end);
  VipsImage* joined = nullptr;
  if (vips_bandjoin2(kept.get(), opacity.get(), &joined, nullptr) != 0)
    throw Error(vips_error_buffer());
  return vips::Image(joined);
}

Picture open_integers(const Contents& contents, const Tiff& tiff) {
  const int bits = tiff.tag<uint16_t>(TIFFTAG_BITSPERSAMPLE);
  const int kind = tiff.tag<uint16_t>(TIFFTAG_PHOTOMETRIC);
  if (kind != PHOTOMETRIC_LOGLUV && tiff.tag<uint16_t>(TIFFTAG_SAMPLEFORMAT) == SAMPLEFORMAT_INT) {
    throw Error(_("TIFF with signed samples is not supported"));
  }
  if (bits == 0 || (bits & (bits - 1)) != 0) {
    throw Error(message(_("TIFF with %d-bit samples is not supported"), bits));
  }
  const auto prepare = [colors = color_count(model_of(tiff)),
                        alpha = alpha_of(tiff)](vips::Image image) {
    return plain_bands(std::move(image), colors, alpha);
  };
  return vips::open(contents, {"tiffload_source", prepare});
}

}  // namespace

Picture open_tiff(const Contents& contents) {
  const std::shared_ptr<const Tiff> tiff = open(contents);
  const Size size = checked_size(tiff->tag<uint32_t>(TIFFTAG_IMAGEWIDTH),
                                 tiff->tag<uint32_t>(TIFFTAG_IMAGELENGTH));
  Picture picture = tiff->tag<uint16_t>(TIFFTAG_SAMPLEFORMAT) == SAMPLEFORMAT_IEEEFP
                        ? open_floats(contents, *tiff, size)
                        : open_integers(contents, *tiff);
  picture.orientation = tiff->tag<uint16_t>(TIFFTAG_ORIENTATION);
  take_metadata(picture, contents);
  return picture;
}

}  // namespace phasor::files
