// Reads TIFF, through libtiff.
#include <glib/gi18n-lib.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <set>
#include <vector>

#include "files/codecs/libtiff.h"
#include "files/core/faults.h"
#include "files/read/readers.h"
#include "files/read/tiff_colors.h"
#include "files/read/tiff_rows.h"
#include "files/tags/directory.h"
#include "files/tags/exif.h"
#include "files/tags/iptc.h"

namespace phasor::files::tiff {
namespace {

using std::uint16_t;

/// All in the chain but thumbnails, a pyramid's reductions and masks; or else the first.
std::vector<Directory> pages_in(std::string_view file) {
  constexpr std::size_t kMostDirectories = 65535;
  std::vector<Directory> pages;
  std::set<std::uint64_t> seen;
  for (Directory page(file);
       page.exists() && seen.size() < kMostDirectories && seen.insert(page.place()).second;
       page = page.next()) {
    const auto kind = static_cast<std::uint32_t>(
        std::min<double>(page.number(TIFFTAG_SUBFILETYPE).value_or(0), G_MAXUINT32));
    if ((kind & (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)) == 0 && page.has(TIFFTAG_IMAGEWIDTH)) {
      pages.push_back(page);
    }
  }
  if (pages.empty()) pages.emplace_back(file);
  return pages;
}

int photometric_of(const Tiff& tiff) {
  uint16_t kind = 0;
  if (TIFFGetField(tiff.get(), TIFFTAG_PHOTOMETRIC, &kind) != 0) return kind;
  return tiff.tag<uint16_t>(TIFFTAG_SAMPLESPERPIXEL) < 3 ? PHOTOMETRIC_MINISBLACK : PHOTOMETRIC_RGB;
}

/// Of the stored samples.
ColorModel model_of(const Tiff& tiff) {
  switch (photometric_of(tiff)) {
    case PHOTOMETRIC_MINISBLACK:
    case PHOTOMETRIC_MINISWHITE:
    case PHOTOMETRIC_PALETTE:
      return ColorModel::kGrey;
    case PHOTOMETRIC_SEPARATED:
      if (tiff.tag<uint16_t>(TIFFTAG_INKSET) == INKSET_CMYK) return ColorModel::kCmyk;
      throw Error(_("TIFF with other inks than CMYK is not supported"));
    case PHOTOMETRIC_YCBCR:
      return tiff.tag<uint16_t>(TIFFTAG_SAMPLESPERPIXEL) < 3 ? ColorModel::kGrey : ColorModel::kRgb;
    case PHOTOMETRIC_RGB:
    case PHOTOMETRIC_CIELAB:
    case PHOTOMETRIC_ICCLAB:
    case PHOTOMETRIC_LOGLUV:
      return ColorModel::kRgb;
    default:
      throw Error(_("TIFF with this kind of colour is not supported"));
  }
}

/// Of the stored colours.
Layout layout_of(const Tiff& tiff) {
  const ColorModel model = model_of(tiff);
  const int kind = photometric_of(tiff);
  const int bits = tiff.tag<uint16_t>(TIFFTAG_BITSPERSAMPLE);
  const int format = tiff.tag<uint16_t>(TIFFTAG_SAMPLEFORMAT);
  if (kind == PHOTOMETRIC_LOGLUV) return {model, Sample::kFloat};
  if (format == SAMPLEFORMAT_IEEEFP) {
    if ((bits != 16 && bits != 32 && bits != 64) ||
        (kind != PHOTOMETRIC_MINISBLACK && kind != PHOTOMETRIC_RGB &&
         kind != PHOTOMETRIC_SEPARATED)) {
      throw Error(_("TIFF with this kind of floating point is not supported"));
    }
    return {model, bits == 16 ? Sample::kHalf : bits == 32 ? Sample::kFloat : Sample::kDouble};
  }
  if (format != SAMPLEFORMAT_UINT && format != SAMPLEFORMAT_VOID) {
    throw Error(_("TIFF with signed samples is not supported"));
  }
  if (bits == 32) return {model, Sample::kU32};
  if (bits < 1 || bits > 16) {
    throw Error(message(_("TIFF with %d-bit samples is not supported"), bits));
  }
  return {.model = model,
          .sample = bits > 8 ? Sample::kU16 : Sample::kU8,
          .top = bits % 8 == 0 ? 0 : (1U << bits) - 1};
}

/// The stored channels that are the layout's colours and any alpha, which is added to the layout.
/// Any other channel is a saved selection, a spot colour or the like.
std::vector<int> choose_channels(const Tiff& tiff, const Directory& tags, Layout& layout) {
  const int stored = tiff.tag<uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
  if (stored < layout.colors()) throw_damaged_header();
  std::vector<int> channels(layout.colors());
  std::iota(channels.begin(), channels.end(), 0);
  if (photometric_of(tiff) == PHOTOMETRIC_LOGLUV) return channels;
  // OpenCV and others do not say what their one further channel is.
  if (!tags.has(TIFFTAG_EXTRASAMPLES) && stored == layout.colors() + 1) {
    layout.has_alpha = true;
    channels.push_back(stored - 1);
    return channels;
  }
  uint16_t count = 0;
  const uint16_t* kinds = nullptr;
  TIFFGetFieldDefaulted(tiff.get(), TIFFTAG_EXTRASAMPLES, &count, &kinds);
  for (int i = std::max(layout.colors() + count - stored, 0); i < count && !layout.has_alpha; ++i) {
    layout.premultiplied = kinds[i] == EXTRASAMPLE_ASSOCALPHA;
    layout.has_alpha = layout.premultiplied || kinds[i] == EXTRASAMPLE_UNASSALPHA;
    if (layout.has_alpha) channels.push_back(stored - count + i);
  }
  return channels;
}

Pixels pixels_of(const Page& page, const Tiff& tiff, const Directory& tags) {
  const int compression = tiff.tag<uint16_t>(TIFFTAG_COMPRESSION);
  if (TIFFIsCODECConfigured(compression) == 0) {
    throw Error(message(_("TIFF with compression number %d is not supported"), compression));
  }
  Layout layout = layout_of(tiff);
  const std::vector<int> channels = choose_channels(tiff, tags, layout);
  Pixels stored = samples_of(page, layout, channels);
  switch (const int kind = photometric_of(tiff)) {
    case PHOTOMETRIC_MINISWHITE:
      return from_negative(stored);
    case PHOTOMETRIC_PALETTE:
      return from_palette(stored, tiff);
    case PHOTOMETRIC_CIELAB:
    case PHOTOMETRIC_ICCLAB:
      return from_lab(stored, kind == PHOTOMETRIC_CIELAB);
    case PHOTOMETRIC_LOGLUV:
      return from_xyz(stored);
    case PHOTOMETRIC_YCBCR: {
      const bool comes_as_rgb = compression == COMPRESSION_JPEG &&
                                tiff.tag<uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_CONTIG;
      return comes_as_rgb || layout.model == ColorModel::kGrey ? stored : ycbcr_as_rgb(page);
    }
    default:
      return stored;
  }
}

void note_what_is_left_out(const Tiff& tiff, const Directory& tags, StoredPicture& picture) {
  constexpr int kPhotoshopLayers = 37724;
  Layout stored = layout_of(tiff);
  if (std::ssize(choose_channels(tiff, tags, stored)) <
      tiff.tag<uint16_t>(TIFFTAG_SAMPLESPERPIXEL)) {
    picture.left_out.emplace_back(_("its channels besides colour and alpha are left out"));
  }
  if (tags.has(kPhotoshopLayers)) picture.left_out.emplace_back(_("its layers are merged"));
}

void take_metadata(const Contents& file, const Tiff& tiff, const Directory& tags,
                   StoredPicture& picture) {
  Metadata& metadata = picture.metadata;
  // Exiv2 cannot read a BigTIFF, which is worth a warning only if that has one of these.
  constexpr std::array kTelling = {TIFFTAG_EXIFIFD,   TIFFTAG_GPSIFD, TIFFTAG_ARTIST,
                                   TIFFTAG_COPYRIGHT, TIFFTAG_MAKE,   TIFFTAG_IMAGEDESCRIPTION,
                                   TIFFTAG_DATETIME};
  const bool is_big = TIFFIsBigTIFF(tiff.get()) != 0;
  if (!is_big || std::ranges::any_of(kTelling, [&](int tag) { return tags.has(tag); })) {
    metadata.exif = file;
  }
  metadata.resolution = resolution_in(tags);
  if (const std::string_view xmp = tags.bytes(TIFFTAG_XMLPACKET); !xmp.empty()) {
    metadata.xmp.push_back(file.part(xmp));
  }
  metadata.iptc = iptc_records(tags.bytes(TIFFTAG_RICHTIFFIPTC));
  if (metadata.iptc.empty()) metadata.iptc = iptc_in_resources(tags.bytes(TIFFTAG_PHOTOSHOP));
}

}  // namespace
}  // namespace phasor::files::tiff

namespace phasor::files {

StoredPicture read_tiff(const Contents& contents) {
  const std::vector<Directory> pages = tiff::pages_in(contents.bytes());
  const Directory& tags = pages.front();
  const tiff::Tiff file(contents, tags.place());
  const Size size = checked_size(file.tag<std::uint32_t>(TIFFTAG_IMAGEWIDTH),
                                 file.tag<std::uint32_t>(TIFFTAG_IMAGELENGTH));
  StoredPicture picture = {tiff::pixels_of({contents, tags.place(), size}, file, tags)};
  picture.orientation = orientation_in(tags).value_or(Orientation());
  picture.color.profile = tags.bytes(TIFFTAG_ICCPROFILE);
  picture.count_pictures(pages.size());
  tiff::note_what_is_left_out(file, tags, picture);
  tiff::take_metadata(contents, file, tags, picture);
  return picture;
}

}  // namespace phasor::files
