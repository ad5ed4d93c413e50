#include "files/tags/exif.h"

#include <algorithm>
#include <string>

namespace phasor::files {
namespace {

constexpr int kPhotoDirectory = 0x8769;

}  // namespace

Contents bare_exif(const Contents& block) {
  using namespace std::string_view_literals;
  const std::string_view bytes = block.bytes();
  const std::size_t start = std::min(bytes.find("II*\0"sv), bytes.find("MM\0*"sv));
  return start == bytes.npos ? block : block.part(bytes.substr(start));
}

std::optional<Orientation> orientation_in(const Directory& exif) {
  constexpr int kOrientation = 0x0112;
  const double number = exif.number(kOrientation).value_or(0);
  if (number < 1 || number > 8) return std::nullopt;
  return Orientation::numbered(static_cast<int>(number));
}

std::optional<Resolution> resolution_in(const Directory& exif) {
  constexpr int kXResolution = 0x011a;
  constexpr int kYResolution = 0x011b;
  constexpr int kResolutionUnit = 0x0128;
  constexpr int kInch = 2;
  const std::optional<double> x = exif.number(kXResolution);
  const std::optional<double> y = exif.number(kYResolution);
  const double unit = exif.number(kResolutionUnit).value_or(kInch);
  if (!x || !y || unit < kInch) return std::nullopt;
  const double scale = unit == kInch ? 1 : 2.54;
  return Resolution{*x * scale, *y * scale};
}

bool says_adobe_rgb(const Directory& exif) {
  constexpr int kColorSpace = 0xa001;
  constexpr int kInteropDirectory = 0xa005;
  constexpr int kInteropIndex = 1;
  constexpr int kSrgb = 1;
  constexpr int kAdobeRgb = 2;  // Not in the standard, but some cameras write it.
  const Directory photo = exif.child(kPhotoDirectory);
  const double space = photo.number(kColorSpace).value_or(0);
  // An editor that converts to sRGB updates the colour space, and may leave the index.
  return space == kAdobeRgb ||
         (space != kSrgb && photo.child(kInteropDirectory).bytes(kInteropIndex).starts_with("R03"));
}

std::optional<double> apples_fraction(const Directory& exif, int tag) {
  constexpr int kMakersNote = 0x927c;
  std::string note(exif.child(kPhotoDirectory).bytes(kMakersNote));
  if (!note.starts_with("Apple iOS")) return std::nullopt;
  // Its directory is at byte 14, and counts from the note's start. A TIFF header says the same.
  note.replace(0, 8, "MM\0*\0\0\0\x0e", 8);
  const Directory directory(note);
  const auto part = [&](int start) {
    return static_cast<std::int32_t>(directory.integer(directory.bytes(tag), start, 4));
  };
  return part(4) != 0 ? std::optional(1.0 * part(0) / part(4)) : std::nullopt;
}

}  // namespace phasor::files
