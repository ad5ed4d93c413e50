#include "files/write/jpeg_header.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "files/codecs/libjpeg.h"
#include "files/core/bytes.h"
#include "files/read/jpeg_segments.h"
#include "files/tags/iptc.h"
#include "files/tags/xmp.h"
#include "files/write/writers.h"

namespace phasor::files::jpeg {
namespace {

constexpr std::size_t kRoomInSegment = 65533;

std::string segment(int marker, std::string_view data) {
  return (big_endian_bytes(0xff00 | marker, 2) + big_endian_bytes(data.size() + 2, 2)).append(data);
}

void add_profile(const std::string& profile, std::string& segments) {
  const std::size_t room = kRoomInSegment - kProfileSignature.size() - 2;
  const std::size_t count = (profile.size() + room - 1) / room;
  if (count > 255) throw Error(_("the colour profile is too large for JPEG"));
  for (std::size_t i = 0; i < count; ++i) {
    segments +=
        segment(JPEG_APP0 + 2, std::string(kProfileSignature) + static_cast<char>(i + 1) +
                                   static_cast<char>(count) + profile.substr(i * room, room));
  }
}

/// By part 3 of XMP's specification, the largest properties go to an extended packet until the rest
/// fits. The main one names that by its digest.
void add_extended_xmp(std::string_view packet, std::string& segments) {
  constexpr std::size_t kRoomForProperties = kRoomInSegment - 1024;
  xmp::Node main;
  add_packet(main, packet);
  std::vector<std::pair<std::size_t, xmp::Node>> by_size;
  for (xmp::Node& property : std::exchange(main.children, {})) {
    by_size.emplace_back(xmp::to_xml({.children = {property}}).size(), std::move(property));
  }
  std::ranges::stable_sort(by_size, {}, [](const auto& sized) { return sized.first; });
  const std::size_t wrapping = to_xml(xmp::Node()).size();
  xmp::Node extended;
  for (std::size_t total = 0; auto& [size, property] : by_size) {
    total += size - wrapping + 32;  // A prefix may have to be changed for a longer one.
    (total <= kRoomForProperties ? main : extended).children.push_back(std::move(property));
  }

  const std::string text = to_xml(extended);
  const Owned<char> digest(g_compute_checksum_for_string(G_CHECKSUM_MD5, text.data(), text.size()));
  const std::string name = Owned<char>(g_ascii_strup(digest.get(), -1)).get();
  main.children.push_back({std::string(xmp::kNote) + '/', "xmpNote", "HasExtendedXMP", name, true});
  segments += segment(JPEG_APP0 + 1, std::string(kXmpSignature) + to_packet(main));
  const std::string header =
      std::string(kExtendedXmpSignature) + name + big_endian_bytes(text.size(), 4);
  const std::size_t room = kRoomInSegment - header.size() - 4;
  for (std::size_t at = 0; at < text.size(); at += room) {
    segments += segment(JPEG_APP0 + 1, header + big_endian_bytes(at, 4) + text.substr(at, room));
  }
}

/// A multi-picture index of a photo and its gain map, by CIPA DC-007. `before` and `after` count
/// the photo's bytes on either side of this segment.
std::string index_segment(std::size_t before, std::size_t after, std::size_t map_length) {
  constexpr int kLong = 4;
  constexpr int kBytes = 7;
  constexpr int kPrimaryPicture = 0x030000;
  constexpr int kRecordsPlace = 50;
  constexpr int kRecordsSize = 32;
  const auto number = [](std::size_t value) { return big_endian_bytes(value, 4); };
  const auto entry = [&](int tag, int type, int count, const std::string& value) {
    return big_endian_bytes(tag, 2) + big_endian_bytes(type, 2) + number(count) + value;
  };
  const auto record = [&](int type, std::size_t length, std::size_t offset) {
    return number(type) + number(length) + number(offset) + number(0);
  };
  // Offsets count from the byte order mark, which is 8 bytes into the segment.
  const std::size_t map_offset = kRecordsPlace + kRecordsSize + after;
  return segment(
      JPEG_APP0 + 2,
      std::string(kIndexSignature).append("MM\0*"sv) + number(8) + big_endian_bytes(3, 2) +
          entry(0xb000, kBytes, 4, "0100") + entry(0xb001, kLong, 1, number(2)) +
          entry(0xb002, kBytes, kRecordsSize, number(kRecordsPlace)) + number(0) +
          record(kPrimaryPicture, before + 8 + map_offset, 0) + record(0, map_length, map_offset));
}

std::string iso_segment(std::string_view block) {
  return segment(JPEG_APP0 + 2, std::string(kIsoGainSignature).append(block));
}

}  // namespace

std::string header_for(const Picture& picture, const Warn& warn) {
  const Metadata& metadata = picture.metadata;
  std::string segments;
  const auto add_if_it_fits = [&](const char* what, int marker, std::string_view signature,
                                  std::string_view data) {
    if (signature.size() + data.size() > kRoomInSegment) {
      warn(message(_("the %s is too large for JPEG, and is left out"), what));
    } else if (!data.empty()) {
      segments += segment(marker, std::string(signature).append(data));
    }
  };
  add_if_it_fits("Exif", JPEG_APP0 + 1, kExifSignature, metadata.exif.bytes());
  if (kXmpSignature.size() + xmp_of(picture).size() > kRoomInSegment) {
    add_extended_xmp(xmp_of(picture), segments);
  } else {
    add_if_it_fits("XMP", JPEG_APP0 + 1, kXmpSignature, xmp_of(picture));
  }
  add_profile(picture.color.profile, segments);
  add_if_it_fits("IPTC", JPEG_APP0 + 13, kPhotoshopSignature, iptc_as_resource(metadata.iptc));
  add_if_it_fits(_("comment"), JPEG_COM, "", metadata.comment);
  return segments;
}

std::string header_for(const StoredGainMap& map) {
  std::string segments =
      segment(JPEG_APP0 + 1, std::string(kXmpSignature) + to_packet(as_xmp(map.scale)));
  add_profile(map.profile, segments);
  return segments + iso_segment(as_iso(map.scale));
}

std::string header_with_gain_map(Picture picture, const Lengths& lengths, const Warn& warn) {
  xmp::Node said = gain_map_directory(lengths.map);
  add_packet(said, xmp_of(picture));
  picture.metadata.xmp = {Contents::of(to_packet(said))};
  const std::string segments = header_for(picture, warn) + iso_segment(kIsoGainVersions);
  return segments + index_segment(lengths.before + segments.size(), lengths.after, lengths.map);
}

}  // namespace phasor::files::jpeg
