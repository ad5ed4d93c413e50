// JPEG. libvips codes the pixels. The segments before them are written here, because libvips would
// rebuild the Exif, and leave out the comment.
#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cmath>

#include "files/formats/formats.h"
#include "files/formats/headers.h"
#include "files/formats/vips.h"

namespace phasor::files {
namespace {

using namespace std::string_literals;

constexpr std::size_t kStartMarkerSize = 2;
constexpr std::size_t kRoomInSegment = 65533;

std::string segment(char marker, const std::string& data) {
  return std::string{'\xff', marker} + big_endian_bytes(data.size() + 2, 2) + data;
}

std::string jfif_segment(const std::optional<Resolution>& resolution) {
  const auto dots = [](double per_inch) {
    return big_endian_bytes(std::lround(std::clamp(per_inch, 1.0, 65535.0)), 2);
  };
  const Resolution stated = resolution.value_or(Resolution{1, 1});
  return segment('\xe0', "JFIF\0\1\1"s + (resolution ? '\1' : '\0') + dots(stated.x) +
                             dots(stated.y) + "\0\0"s);
}

std::string profile_segments(const std::string& profile) {
  const std::string name = "ICC_PROFILE\0"s;
  const std::size_t room = kRoomInSegment - name.size() - 2;
  const std::size_t count = (profile.size() + room - 1) / room;
  if (count > 255) throw Error(_("the colour profile is too large for JPEG"));
  std::string segments;
  for (std::size_t i = 0; i < count; ++i) {
    segments += segment('\xe2', name + static_cast<char>(i + 1) + static_cast<char>(count) +
                                    profile.substr(i * room, room));
  }
  return segments;
}

std::string header_for(const Picture& picture, const Writing& writing) {
  const Metadata& metadata = picture.metadata;
  const auto if_it_fits = [&](const char* what, char marker, const std::string& name,
                              const std::string& data) {
    if (data.empty()) return ""s;
    if (name.size() + data.size() <= kRoomInSegment) return segment(marker, name + data);
    writing.warn(message(_("the %s is too large for JPEG, and is left out"), what));
    return ""s;
  };
  // JFIF would declare the samples to be grey or YCbCr.
  const bool inks = picture.layout.model == ColorModel::kCmyk;
  std::string header = inks ? "" : jfif_segment(metadata.resolution);
  header += if_it_fits("Exif", '\xe1', "Exif\0\0"s, metadata.exif());
  header += if_it_fits("XMP", '\xe1', "http://ns.adobe.com/xap/1.0/\0"s, metadata.xmp());
  header += profile_segments(picture.color.profile);
  header += if_it_fits("IPTC", '\xed', "Photoshop 3.0\0"s, metadata.iptc());
  return header + if_it_fits(_("comment"), '\xfe', "", metadata.comment());
}

}  // namespace

Picture open_jpeg(const Contents& contents) {
  Picture picture = vips::open(contents, {"jpegload_source"});
  take_metadata(picture, contents);
  if (const auto stated = jfif_resolution(contents.bytes())) picture.metadata.resolution = stated;
  return picture;
}

void write_jpeg(const Picture& picture, const Writing& writing) {
  vips::save(picture, "jpegsave_target", message("Q=%d", writing.quality), writing.file,
             kStartMarkerSize, header_for(picture, writing));
}

}  // namespace phasor::files
