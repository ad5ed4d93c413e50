// Formats that are little more than pixels, and are only read: PBM, PGM, PPM, PFM and Radiance HDR.
#include <glib/gi18n-lib.h>

#include "files/formats/formats.h"
#include "files/formats/headers.h"
#include "files/formats/vips.h"

namespace phasor::files {
namespace {

constexpr int kBottomUp = 4;

double field(const vips::Image& image, const std::string& name, double otherwise) {
  if (vips_image_get_typeof(image.get(), name.c_str()) != 0) {
    vips_image_get_double(image.get(), name.c_str(), &otherwise);
  }
  return otherwise;
}

}  // namespace

Picture open_netpbm(const Contents& contents) {
  const auto top = std::make_shared<double>();
  const auto note_top = [top](vips::Image image) {
    *top = field(image, "ppm-max-value", 0);
    return image;
  };
  Picture picture = vips::open(contents, {"ppmload_source", note_top});
  if (is_floating(picture.layout.sample)) {
    picture.orientation = kBottomUp;  // libvips gives the rows as they are stored.
  } else {
    picture.layout.top = static_cast<std::uint32_t>(*top);
  }
  return picture;
}

Picture open_radiance(const Contents& contents) {
  const auto primaries = std::make_shared<Primaries>();
  const auto unpack = [primaries](const vips::Image& image) {
    if (image->Type == VIPS_INTERPRETATION_XYZ) {
      throw Error(_("Radiance HDR with XYZ colours is not supported"));
    }
    for (int i = 0; i < 8; ++i) {
      primaries->xy[i] = field(image, message("rad-prims-%c%c", "rgbw"[i / 2], "xy"[i % 2]), 0);
    }
    return vips::apply(vips_rad2float, image);
  };
  Picture picture = vips::open(contents, {"radload_source", unpack});
  const std::string_view header = contents.bytes().substr(0, contents.bytes().find("\n\n"));
  picture.orientation = radiance_orientation(contents.bytes());
  // Files that state none are in sRGB's primaries today, and not in those that Radiance began with.
  if (header.find("\nPRIMARIES=") != header.npos) picture.color = Color::linear(*primaries);
  return picture;
}

}  // namespace phasor::files
