#include "files/read/signatures.h"

#include <glib.h>

#include <algorithm>
#include <array>
#include <initializer_list>

#include "files/core/bytes.h"
#include "files/tags/directory.h"

namespace phasor::files {
namespace {

using namespace std::string_view_literals;

bool starts_with_any(std::string_view bytes, std::initializer_list<std::string_view> starts) {
  return std::ranges::any_of(starts, [bytes](auto start) { return bytes.starts_with(start); });
}

/// "P", a letter for the kind, and white space or a comment.
bool starts_as_netpbm(std::string_view bytes, std::string_view kinds) {
  return bytes.size() > 2 && bytes[0] == 'P' && kinds.find(bytes[1]) != kinds.npos &&
         (g_ascii_isspace(bytes[2]) || bytes[2] == '#');
}

bool holds_sensor_data(const Directory& directory) {
  constexpr int kCompression = 259;
  constexpr int kPhotometric = 262;
  constexpr int kColorFilterArray = 32803;
  constexpr int kLinearRaw = 34892;
  // Sony's, Epson's, Samsung's two, Nikon's, Kodak's and Pentax's.
  constexpr std::array kMakersCodings = {32767, 32769, 32770, 32772, 34713, 65000, 65535};
  const double kind = directory.number(kPhotometric).value_or(0);
  return kind == kColorFilterArray || kind == kLinearRaw ||
         std::ranges::count(kMakersCodings, directory.number(kCompression).value_or(0)) > 0;
}

bool is_raw_tiff(std::string_view bytes) {
  constexpr int kSubfileType = 254;
  constexpr int kSubDirectories = 330;
  constexpr int kDngVersion = 50706;
  constexpr int kMostDirectories = 8;
  Directory directory(bytes);
  // Canon and Phase One sign right after the header, where a plain TIFF may have pixels.
  const std::string_view signature = bytes.substr(std::min<std::size_t>(8, bytes.size()));
  if ((signature.starts_with("CR\2\0"sv) && directory.place() == 16) ||
      starts_with_any(signature, {"IIIICwaR", "MMMMRawC"})) {
    return true;
  }
  // A developer may copy a DNG's tags to its result, so they count only beside a thumbnail.
  if (directory.number(kSubfileType) == 1 &&
      (directory.has(kDngVersion) || directory.child(kSubDirectories).number(kSubfileType) == 0)) {
    return true;
  }
  for (int i = 0; i < kMostDirectories; ++i, directory = directory.next()) {
    if (holds_sensor_data(directory)) return true;
    for (int j = 0; j < kMostDirectories; ++j) {
      if (holds_sensor_data(directory.child(kSubDirectories, j))) return true;
    }
  }
  return false;
}

}  // namespace

bool has_brand(std::string_view bytes, std::string_view brand) {
  if (bytes.size() < 12 || bytes.substr(4, 4) != "ftyp") return false;
  const std::string_view box = bytes.substr(0, std::min(big_endian(bytes, 0, 4), 256U));
  for (std::size_t at = 8; at < box.size(); at += 4) {
    if (box.substr(at, 4) == brand) return true;
  }
  return false;
}

bool is_jpeg(std::string_view bytes) { return bytes.starts_with("\xff\xd8\xff"); }

bool is_png(std::string_view bytes) { return bytes.starts_with("\x89PNG\r\n\x1a\n"); }

bool is_tiff(std::string_view bytes) {
  return starts_with_any(bytes, {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv});
}

bool is_webp(std::string_view bytes) {
  return bytes.starts_with("RIFF") && bytes.substr(0, 12).ends_with("WEBP");
}

bool is_exr(std::string_view bytes) { return bytes.starts_with("v/1\x01"); }

bool is_avif(std::string_view bytes) {
  return has_brand(bytes, "avif") || has_brand(bytes, "avis");
}

bool is_heic(std::string_view bytes) {
  return std::ranges::any_of(std::array{"heic", "heix", "mif1", "msf1"},
                             [bytes](const char* brand) { return has_brand(bytes, brand); });
}

bool is_jxl(std::string_view bytes) {
  return starts_with_any(bytes, {"\xff\x0a", "\0\0\0\x0cJXL "sv});
}

bool is_netpbm(std::string_view bytes) { return starts_as_netpbm(bytes, "123456"); }

bool is_pfm(std::string_view bytes) { return starts_as_netpbm(bytes, "Ff"); }

bool is_radiance(std::string_view bytes) {
  return starts_with_any(bytes, {"#?RADIANCE", "#?RGBE"});
}

bool is_camera_raw(std::string_view bytes) {
  // Olympus's three, Panasonic's, Fujifilm's, Minolta's, Sigma's, and Canon's CRW and CR3.
  return starts_with_any(bytes, {"IIRO", "IIRS", "MMOR", "IIU\0"sv, "FUJIFILM", "\0MRM"sv, "FOVb",
                                 "II\x1a\0\0\0HEAPCCDR"sv}) ||
         has_brand(bytes, "crx ") || (is_tiff(bytes) && is_raw_tiff(bytes));
}

}  // namespace phasor::files
