// Depth in a JPEG, by Apple's way or one of Google's, turned upright.
#include <glib/gi18n-lib.h>

#include <utility>

#include "files/depth/formats.h"
#include "files/depth/google.h"
#include "files/depth/grey_picture.h"
#include "files/depth/jpeg_structure.h"
#include "files/depth/xmp.h"

namespace phasor::files::depth {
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

/// An Exif orientation, as the steps from the stored picture to the upright one.
struct Turn {
  bool transpose;
  bool flip_x;
  bool flip_y;

  explicit Turn(int orientation)
      : transpose(orientation >= 5),
        flip_x(orientation == 2 || orientation == 3 || orientation == 6 || orientation == 7),
        flip_y(orientation == 3 || orientation == 4 || orientation == 7 || orientation == 8) {}

  engine::Size operator()(engine::Size size) const {
    return transpose ? engine::Size{size.y, size.x} : size;
  }

  FocusPoint operator()(FocusPoint point) const {
    if (transpose) std::swap(point.x, point.y);
    return {flip_x ? 1 - point.x : point.x, flip_y ? 1 - point.y : point.y};
  }

  std::vector<float> operator()(const std::vector<float>& values, engine::Size stored) const {
    const engine::Size size = (*this)(stored);
    std::vector<float> upright;
    upright.reserve(values.size());
    for (int y = 0; y < size.y; ++y) {
      for (int x = 0; x < size.x; ++x) {
        const int i = flip_x ? size.x - 1 - x : x;
        const int j = flip_y ? size.y - 1 - y : y;
        upright.push_back(values[transpose ? i * stored.x + j : j * stored.x + i]);
      }
    }
    return upright;
  }
};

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

}  // namespace phasor::files::depth
