#include "files/format.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <array>

#include "files/formats/formats.h"

namespace phasor::files {
namespace {

using namespace std::string_view_literals;
using enum Sample;
using Bytes = std::string_view;

bool starts_with_any(Bytes bytes, std::initializer_list<Bytes> starts) {
  return std::ranges::any_of(starts, [bytes](Bytes start) { return bytes.starts_with(start); });
}

/// Whether a file of boxes, as HEIC and AVIF are, lists one of these brands in its first box.
bool has_brand(Bytes bytes, std::initializer_list<Bytes> brands) {
  if (bytes.size() < 12 || bytes.substr(4, 4) != "ftyp") return false;
  const Bytes box = bytes.substr(0, std::min<std::size_t>(big_endian(bytes, 0, 4), 256));
  for (std::size_t at = 8; at < box.size(); at += 4) {
    if (starts_with_any(box.substr(at), brands)) return true;
  }
  return false;
}

/// "P", a letter for the kind, and white space.
bool is_netpbm(Bytes bytes, Bytes kinds) {
  return bytes.size() > 2 && bytes[0] == 'P' && kinds.find(bytes[1]) != Bytes::npos &&
         g_ascii_isspace(bytes[2]);
}

}  // namespace

const Format kJpeg = {.name = "jpeg",
                      .extensions = {"jpg", "jpeg", "jpe", "jfif"},
                      .recognises = [](Bytes bytes) { return bytes.starts_with("\xff\xd8\xff"); },
                      .open = open_jpeg,
                      .write = write_jpeg,
                      .samples = {kU8},
                      .longest_side = 65500,
                      .has_alpha = false,
                      .has_cmyk = true};
const Format kPng = {
    .name = "png",
    .extensions = {"png"},
    .recognises = [](Bytes bytes) { return bytes.starts_with("\x89PNG\r\n\x1a\n"); },
    .open = open_png,
    .write = write_png,
    .samples = {kU8, kU16},
    .longest_side = 1000000,
    .has_code_points = true};
const Format kTiff = {
    .name = "tiff",
    .extensions = {"tif", "tiff"},
    .recognises =
        [](Bytes bytes) {
          return starts_with_any(bytes, {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv});
        },
    .open = open_tiff,
    .write = write_tiff,
    .samples = {kU8, kU16, kU32, kHalf, kFloat, kDouble},
    .has_cmyk = true};
const Format kWebp = {.name = "webp",
                      .extensions = {"webp"},
                      .recognises =
                          [](Bytes bytes) {
                            return bytes.starts_with("RIFF") &&
                                   bytes.substr(0, 12).ends_with("WEBP");
                          },
                      .open = open_webp,
                      .write = write_webp,
                      .samples = {kU8},
                      .longest_side = 16383,
                      .has_grey = false};
const Format kExr = {.name = "exr",
                     .extensions = {"exr"},
                     .recognises = [](Bytes bytes) { return bytes.starts_with("v/1\x01"); },
                     .open = open_exr,
                     .write = write_exr,
                     .samples = {kHalf, kFloat}};
const Format kAvif = {.name = "avif",
                      .extensions = {"avif"},
                      .recognises =
                          [](Bytes bytes) {
                            return has_brand(bytes, {"avif", "avis"});
                          },
                      .open = open_heif,
                      .write = write_avif,
                      .has_encoder = has_avif_encoder,
                      .samples = {kU8, kU16},
                      .deepest = deepest_avif(),
                      .longest_side = 16384,
                      .has_grey = false,
                      .has_code_points = true,
                      .substitute = &kJpeg};
const Format kJxl = {.name = "jxl",
                     .extensions = {"jxl"},
                     .recognises =
                         [](Bytes bytes) {
                           return starts_with_any(bytes, {"\xff\x0a", "\0\0\0\x0cJXL "sv});
                         },
                     .open = open_jxl,
                     .write = write_jxl,
                     .samples = {kU8, kU16, kFloat},
                     .has_code_points = true};
const Format kHeic = {.name = "heic",
                      .extensions = {"heic", "heif", "hif"},
                      .recognises =
                          [](Bytes bytes) {
                            return has_brand(bytes, {"heic", "heix", "mif1", "msf1"});
                          },
                      .open = open_heif,
                      .write = write_heic,
                      .has_encoder = has_heic_encoder,
                      .samples = {kU8, kU16},
                      .deepest = 1023,
                      .longest_side = 16384,
                      .has_grey = false,
                      .has_code_points = true,
                      .substitute = &kJpeg};
const Format kNetpbm = {.name = "pnm",
                        .extensions = {"pnm", "ppm", "pgm", "pbm"},
                        .recognises = [](Bytes bytes) { return is_netpbm(bytes, "123456"); },
                        .open = open_netpbm,
                        .substitute = &kPng};
const Format kPfm = {.name = "pfm",
                     .extensions = {"pfm"},
                     .recognises = [](Bytes bytes) { return is_netpbm(bytes, "Ff"); },
                     .open = open_netpbm,
                     .substitute = &kExr};
const Format kRadiance = {.name = "hdr",
                          .extensions = {"hdr"},
                          .recognises =
                              [](Bytes bytes) {
                                return starts_with_any(bytes, {"#?RADIANCE", "#?RGBE"});
                              },
                          .open = open_radiance,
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

const Format& format_of(Bytes bytes) {
  if (bytes.empty()) throw Error(_("the file is empty"));
  for (const Format* format : kFormats) {
    if (format->recognises(bytes)) return *format;
  }
  throw Error(
      _("it is not a JPEG, PNG, TIFF, WebP, HEIC, AVIF, JPEG XL, OpenEXR, Radiance, PFM, PGM or "
        "PPM picture"));
}

}  // namespace phasor::files
