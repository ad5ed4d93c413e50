#include "files/format.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <array>

#include "base/owners.h"
#include "files/read/readers.h"
#include "files/read/signatures.h"
#include "files/write/writers.h"

namespace phasor::files {

const Format kJpeg = {.name = "jpeg",
                      .extensions = {"jpg", "jpeg", "jpe", "jfif"},
                      .recognises = is_jpeg,
                      .read = read_jpeg,
                      .write = write_jpeg,
                      .samples = {Sample::kU8},
                      .longest_side = 65500,
                      .has_alpha = false,
                      .has_cmyk = true,
                      .is_lossy = true,
                      .hdr = Hdr::kGainMap};
const Format kPng = {.name = "png",
                     .extensions = {"png"},
                     .recognises = is_png,
                     .read = read_png,
                     .write = write_png,
                     .samples = {Sample::kU8, Sample::kU16},
                     .longest_side = 1000000,
                     .has_code_points = true};
const Format kTiff = {.name = "tiff",
                      .extensions = {"tif", "tiff"},
                      .recognises = is_tiff,
                      .read = read_tiff,
                      .write = write_tiff,
                      .samples = {Sample::kU8, Sample::kU16, Sample::kU32, Sample::kHalf,
                                  Sample::kFloat, Sample::kDouble},
                      .has_cmyk = true,
                      .hdr = Hdr::kFloat};
const Format kWebp = {.name = "webp",
                      .extensions = {"webp"},
                      .recognises = is_webp,
                      .read = read_webp,
                      .write = write_webp,
                      .samples = {Sample::kU8},
                      .longest_side = 16383,
                      .has_grey = false,
                      .is_lossy = true};
const Format kExr = {.name = "exr",
                     .extensions = {"exr"},
                     .recognises = is_exr,
                     .read = read_exr,
                     .write = write_exr,
                     .samples = {Sample::kHalf, Sample::kFloat},
                     .hdr = Hdr::kFloat};
const Format kAvif = {.name = "avif",
                      .extensions = {"avif"},
                      .recognises = is_avif,
                      .read = read_heif,
                      .write = write_avif,
                      .has_encoder = has_avif_encoder,
                      .samples = {Sample::kU8, Sample::kU16},
                      .deepest = deepest_avif(),
                      .longest_side = 16384,
                      .has_grey = false,
                      .has_code_points = true,
                      .is_lossy = true,
                      .hdr = Hdr::kPq,
                      .substitute = &kJpeg};
const Format kJxl = {.name = "jxl",
                     .extensions = {"jxl"},
                     .recognises = is_jxl,
                     .read = read_jxl,
                     .write = write_jxl,
                     .samples = {Sample::kU8, Sample::kU16, Sample::kFloat},
                     .has_code_points = true,
                     .is_lossy = true,
                     .hdr = Hdr::kPq};
const Format kHeic = {.name = "heic",
                      .extensions = {"heic", "heif", "hif"},
                      .recognises = is_heic,
                      .read = read_heif,
                      .write = write_heic,
                      .has_encoder = has_heic_encoder,
                      .samples = {Sample::kU8, Sample::kU16},
                      .deepest = 1023,
                      .longest_side = 16384,
                      .has_grey = false,
                      .has_code_points = true,
                      .is_lossy = true,
                      .hdr = Hdr::kPq,
                      .substitute = &kJpeg};
const Format kNetpbm = {.name = "pnm",
                        .extensions = {"pnm", "ppm", "pgm", "pbm"},
                        .recognises = is_netpbm,
                        .read = read_netpbm,
                        .substitute = &kPng};
const Format kPfm = {.name = "pfm",
                     .extensions = {"pfm"},
                     .recognises = is_pfm,
                     .read = read_netpbm,
                     .substitute = &kExr};
const Format kRadiance = {.name = "hdr",
                          .extensions = {"hdr"},
                          .recognises = is_radiance,
                          .read = read_radiance,
                          .substitute = &kExr};

namespace {

/// AVIF comes before HEIC, whose general brands it lists too.
constexpr std::array kFormats = {&kJpeg, &kPng,  &kTiff,   &kWebp, &kExr,     &kAvif,
                                 &kJxl,  &kHeic, &kNetpbm, &kPfm,  &kRadiance};

}  // namespace

std::vector<std::string> output_format_names() {
  std::vector<std::string> names;
  for (const Format* format : kFormats) {
    if (format->write != nullptr) names.push_back(format->name);
  }
  return names;
}

const Format* format_named(const std::string& name) {
  const Owned<char> lower(g_ascii_strdown(name.c_str(), -1));
  for (const Format* format : kFormats) {
    if (std::ranges::count(format->extensions, lower.get()) > 0) return format;
  }
  return nullptr;
}

const Format* format_by_extension(const path& file) {
  return file.has_extension() ? format_named(to_name(file.extension()).substr(1)) : nullptr;
}

const Format& format_of(std::string_view bytes) {
  if (bytes.empty()) throw Error(_("the file is empty"));
  if (is_camera_raw(bytes)) {
    throw Error(
        _("it is a camera's raw file; develop it first, and blur the TIFF or JPEG from that"));
  }
  for (const Format* format : kFormats) {
    if (format->recognises(bytes)) return *format;
  }
  throw Error(
      _("it is not a JPEG, PNG, TIFF, WebP, HEIC, AVIF, JPEG XL, OpenEXR, Radiance, PFM, PGM or "
        "PPM picture"));
}

}  // namespace phasor::files
