#include "files/read/jpeg_segments.h"

#include <algorithm>
#include <map>
#include <optional>

#include "files/core/bytes.h"
#include "files/read/signatures.h"
#include "files/tags/directory.h"
#include "files/tags/iptc.h"

namespace phasor::files::jpeg {
namespace {

constexpr int kEndOfImage = 0xd9;
constexpr int kStartOfScan = 0xda;
constexpr int kApp0 = 0xe0;
constexpr int kApp1 = 0xe1;
constexpr int kApp2 = 0xe2;
constexpr int kApp13 = 0xed;
constexpr int kComment = 0xfe;

/// Offsets in the index count from the index itself, which is at `base` in the file.
std::vector<Segments::Indexed> pictures_in(const Directory& index, std::uint64_t base) {
  constexpr int kEntries = 0xb002;
  constexpr std::size_t kRecord = 16;
  constexpr std::size_t kMostPictures = 64;
  using enum Segments::Indexed::Kind;
  const std::string_view records = index.bytes(kEntries).substr(0, kMostPictures * kRecord);
  std::vector<Segments::Indexed> pictures;
  // The first record is the photo's own.
  for (std::size_t at = kRecord; at + kRecord <= records.size(); at += kRecord) {
    const std::uint64_t type = index.integer(records, at, 4) >> 16 & 0xff;
    pictures.push_back({base + index.integer(records, at + 8, 4), index.integer(records, at + 4, 4),
                        type == 1   ? kThumbnail
                        : type == 2 ? kView
                                    : kOther});
  }
  return pictures;
}

/// Each part starts with the name that the main packet gives the whole, its length, and an offset.
/// If a part is missing, the result is a packet that is not well-formed.
std::string join_extended_xmp(const std::vector<std::string_view>& parts, const Metadata& main) {
  constexpr std::size_t kName = 32;
  constexpr std::size_t kHeader = kName + 8;
  std::map<std::uint32_t, std::string_view> by_offset;
  for (const std::string_view part : parts) {
    const auto names_it = [part](const Contents& packet) {
      return packet.bytes().find(part.substr(0, kName)) != part.npos;
    };
    if (part.size() < kHeader || std::ranges::none_of(main.xmp, names_it)) continue;
    by_offset[big_endian(part, kName + 4, 4)] = part.substr(kHeader);
  }
  std::string whole;
  for (const auto& [offset, text] : by_offset) {
    if (offset != whole.size()) return whole + '<';
    whole += text;
  }
  return whole;
}

std::optional<Resolution> jfif_resolution(std::string_view jfif) {
  if (jfif.size() < 7 || jfif[2] == 0) return std::nullopt;
  const double units_per_inch = jfif[2] == 1 ? 1 : 2.54;
  return Resolution{units_per_inch * big_endian(jfif, 3, 2),
                    units_per_inch * big_endian(jfif, 5, 2)};
}

/// Moves `at` to the next marker's 0xff, and returns that marker, or 0 at the end of the file.
/// Within pixels, 0xff is followed by 0 or by a restart marker.
int next_marker(std::string_view file, std::size_t& at) {
  for (; (at = file.find('\xff', at)) != file.npos && at + 4 <= file.size(); ++at) {
    const int marker = static_cast<std::uint8_t>(file[at + 1]);
    if (marker > 1 && marker != 0xff && (marker & 0xf8) != 0xd0) return marker;
  }
  at = file.size();
  return 0;
}

}  // namespace

Segments read_segments(const Contents& file) {
  const std::string_view bytes = file.bytes();
  Segments found;
  Metadata& metadata = found.metadata;
  std::vector<std::string_view> extensions;
  std::multimap<std::uint32_t, std::string_view> profile_parts;
  std::string resources;
  std::size_t at = 2;
  for (int marker = 0; (marker = next_marker(bytes, at)) != 0 && marker != kStartOfScan;) {
    const std::size_t length = std::max(big_endian(bytes, at + 2, 2), 2U);
    if (at + 2 + length > bytes.size()) break;
    std::string_view body = bytes.substr(at + 4, length - 2);
    at += 2 + length;
    if (marker == kApp0 && !metadata.resolution && consume(body, "JFIF\0"sv)) {
      metadata.resolution = jfif_resolution(body);
    } else if (marker == kApp1 && metadata.exif.empty() && consume(body, "Exif\0"sv)) {
      metadata.exif = file.part(body);
    } else if (marker == kApp1 && consume(body, kXmpSignature)) {
      metadata.xmp.push_back(file.part(body));
    } else if (marker == kApp1 && consume(body, kExtendedXmpSignature)) {
      extensions.push_back(body);
    } else if (marker == kApp2 && consume(body, kProfileSignature) && body.size() > 2) {
      profile_parts.emplace(big_endian(body, 0, 1), body.substr(2));
    } else if (marker == kApp2 && consume(body, kIndexSignature)) {
      found.indexed = pictures_in(Directory(body), body.data() - bytes.data());
    } else if (marker == kApp2 && consume(body, kIsoGainSignature)) {
      found.iso_gain = file.part(body);
    } else if (marker == kApp13 && consume(body, kPhotoshopSignature)) {
      resources += body;
    } else if (marker == kComment && metadata.comment.empty()) {
      metadata.comment = body.substr(0, body.find_last_not_of('\0') + 1);
    }
  }
  found.scan = at;
  for (const auto& [number, part] : profile_parts) found.profile += part;
  metadata.iptc = iptc_in_resources(resources);
  if (std::string extended = join_extended_xmp(extensions, metadata); !extended.empty()) {
    metadata.xmp.push_back(Contents::of(std::move(extended)));
  }
  return found;
}

std::size_t end_of_picture(std::string_view file, const Segments& segments) {
  std::size_t at = segments.scan;
  for (int marker = 0; (marker = next_marker(file, at)) != 0;) {
    if (marker == kEndOfImage) return at + 2;
    at += 2 + big_endian(file, at + 2, 2);
  }
  return file.size();
}

std::string_view following_picture(std::string_view file, const Segments& segments) {
  const std::size_t start = file.find("\xff\xd8\xff", end_of_picture(file, segments));
  return file.substr(std::min(start, file.size()));
}

std::vector<std::string_view> appended_pictures(std::string_view file, const Segments& segments) {
  if (segments.indexed.empty()) return {};
  const auto pictures_from = [&](std::uint64_t first) {
    std::vector<std::string_view> pictures;
    for (const Segments::Indexed& picture : segments.indexed) {
      const std::uint64_t start = picture.offset - segments.indexed[0].offset + first;
      pictures.push_back(start < file.size() ? file.substr(start, picture.length) : "");
    }
    return pictures;
  };
  std::vector<std::string_view> as_indexed = pictures_from(segments.indexed[0].offset);
  if (std::ranges::all_of(as_indexed, is_jpeg)) return as_indexed;
  // An editor that changes the metadata moves all the pictures alike, and may leave the index.
  return pictures_from(file.size() - following_picture(file, segments).size());
}

}  // namespace phasor::files::jpeg
