// Depth in a JPEG, by Apple's way or one of Google's, turned upright.
#include <glib/gi18n-lib.h>

#include <algorithm>

#include "files/depth/formats.h"
#include "files/depth/google.h"
#include "files/depth/grey_picture.h"
#include "files/depth/jpeg_structure.h"
#include "files/depth/turn.h"
#include "files/depth/xmp.h"

namespace phasor::files::embedded {
namespace {

constexpr std::string_view kApplePixelData = "http://ns.apple.com/pixeldatainfo/1.0";

/// An iPhone appends grey pictures, whose own XMP tells a map from a matte or a gain map.
Decoder find_apple_depth(Bytes file, const JpegStructure& jpeg) {
  for (const auto& [offset, length] : jpeg.appended) {
    if (offset >= file.size())
      throw DepthError(_(
          "the pictures that were appended to the file, where a depth map would be, are cut off"));
    const Bytes picture =
        file.subspan(offset, std::min<std::uint64_t>(length, file.size() - offset));
    if (!is_jpeg(picture)) continue;
    const std::string packet = read_structure(picture).xmp;
    if (packet.find(kApplePixelData) == std::string::npos) continue;
    Xmp xmp;
    xmp.add(packet);
    const std::string_view type = text_of(xmp.first({kApplePixelData, "AuxiliaryImageType"}));
    if (type == "disparity") return [picture] { return decode_grey(picture); };
    if (type != "depth") continue;
    return [picture, nearest = number_of(xmp.first({kApplePixelData, "FloatMinValue"})),
            farthest = number_of(xmp.first({kApplePixelData, "FloatMaxValue"}))] {
      EmbeddedDepth map = decode_grey(picture);
      distances_to_depths(map.values, nearest.value_or(0), farthest.value_or(0));
      return map;
    };
  }
  return {};
}

}  // namespace

Decoder find_in_jpeg(Bytes file) {
  const JpegStructure jpeg = read_structure(file);
  Decoder decode = find_google_depth(file, jpeg);
  if (!decode) decode = find_apple_depth(file, jpeg);
  if (!decode) return {};
  return [decode, size = jpeg.size, orientation = jpeg.orientation, focus = focus_in(jpeg.xmp)] {
    const Turn turn(orientation);
    EmbeddedDepth map = decode();
    map.values = turn(map.values, map.size);
    map.size = turn(map.size);
    map.photo_size = turn(size);
    map.orientation = orientation;
    if (focus) map.focus = turn(*focus);
    return map;
  };
}

}  // namespace phasor::files::embedded
