// Writes TIFF, through libtiff.
#include <glib/gi18n-lib.h>

#include <algorithm>

#include "files/codecs/libtiff.h"
#include "files/core/memory.h"
#include "files/write/output_file.h"
#include "files/write/result_tags.h"
#include "files/write/writers.h"

namespace phasor::files::tiff {
namespace {

void add_blocks(TIFF* tiff, const Picture& picture) {
  const auto add = [tiff](std::uint32_t tag, std::string_view bytes) {
    if (!bytes.empty())
      TIFFSetField(tiff, tag, static_cast<std::uint32_t>(bytes.size()), bytes.data());
  };
  add(TIFFTAG_ICCPROFILE, picture.color.profile);
  add(TIFFTAG_XMLPACKET, xmp_of(picture));
  add(TIFFTAG_RICHTIFFIPTC, picture.metadata.iptc);
}

void describe(TIFF* tiff, const Picture& picture, int strip_rows) {
  const Layout& layout = picture.layout;
  const bool floating = is_floating(layout.sample);
  TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, picture.size.x);
  TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, picture.size.y);
  TIFFSetField(tiff, TIFFTAG_ROWSPERSTRIP, strip_rows);
  TIFFSetField(tiff, TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT);
  TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
  TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, layout.channels());
  TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, static_cast<int>(8 * size_of(layout.sample)));
  TIFFSetField(tiff, TIFFTAG_SAMPLEFORMAT, floating ? SAMPLEFORMAT_IEEEFP : SAMPLEFORMAT_UINT);
  TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC,
               layout.model == ColorModel::kGrey  ? PHOTOMETRIC_MINISBLACK
               : layout.model == ColorModel::kRgb ? PHOTOMETRIC_RGB
                                                  : PHOTOMETRIC_SEPARATED);
  if (layout.has_alpha) {
    const std::uint16_t kind =
        layout.premultiplied ? EXTRASAMPLE_ASSOCALPHA : EXTRASAMPLE_UNASSALPHA;
    TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, 1, &kind);
  }
  // The predictor does most of the work on a blurred picture, so the quickest level serves.
  TIFFSetField(tiff, TIFFTAG_COMPRESSION, COMPRESSION_ADOBE_DEFLATE);
  TIFFSetField(tiff, TIFFTAG_ZIPQUALITY, 1);
  TIFFSetField(tiff, TIFFTAG_PREDICTOR, floating ? PREDICTOR_FLOATINGPOINT : PREDICTOR_HORIZONTAL);
  add_blocks(tiff, picture);
  if (const auto resolution = picture.metadata.resolution) {
    TIFFSetField(tiff, TIFFTAG_RESOLUTIONUNIT, RESUNIT_INCH);
    TIFFSetField(tiff, TIFFTAG_XRESOLUTION, resolution->x);
    TIFFSetField(tiff, TIFFTAG_YRESOLUTION, resolution->y);
  }
}

void write_pixels(const Picture& picture, bool big, OutputFile& output) {
  constexpr std::size_t kStripBytes = 256 << 10;
  const Tiff tiff(big ? "w8" : "w", 0, [&](std::uint64_t place, void* bytes, std::size_t count) {
    if (place != output.position()) output.seek(place);
    return output.write(bytes, count) ? count : 0;
  });
  const auto check = [&](bool succeeded) {
    output.check();
    if (succeeded) return;
    throw_if_out_of_memory();
    throw_unencodable();
  };
  const int strip_rows = std::clamp<int>(kStripBytes / picture.row_bytes(), 1, picture.size.y);
  describe(tiff.get(), picture, strip_rows);
  const RowReader rows = picture.start();
  const Owned<std::byte> strip = allocate(strip_rows * picture.row_bytes());
  for (int top = 0; top < picture.size.y; top += strip_rows) {
    const int count = std::min(strip_rows, picture.size.y - top);
    rows(count, strip.get());
    check(TIFFWriteEncodedStrip(tiff.get(), top / strip_rows, strip.get(),
                                count * picture.row_bytes()) >= 0);
  }
  check(TIFFWriteDirectory(tiff.get()) != 0);
}

}  // namespace
}  // namespace phasor::files::tiff

namespace phasor::files {

void write_tiff(const Picture& picture, const Writing& writing) {
  const bool big = 1.0 * picture.row_bytes() * picture.size.y > 4e9;
  OutputFile output(writing.file);
  tiff::write_pixels(picture, big, output);
  output.finish();
  if (!exif_adds_to_tiff(picture.metadata)) return;
  if (big) return writing.warn(_("the Exif of a BigTIFF is left out"));
  add_exif_to_tiff(picture.metadata, writing.file);
}

}  // namespace phasor::files
