// Small files with depth inside, laid out as phones and renderers write them.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "image/geometry.h"

namespace phasor::test {

/// Values from 0 to 1.
struct Grey {
  Size size;
  std::function<double(int x, int y)> at;
};

// Each returns a file's bytes.
std::string grey_jpeg(const Grey& grey);
/// With 16 bits.
std::string grey_png(const Grey& grey);

/// One description with those attributes and elements.
std::string xmp_packet(const std::string& attributes, const std::string& elements = {});

std::string with_orientation(const std::string& jpeg, int orientation);

/// Appends pictures under a multi-picture index.
std::string with_appended(const std::string& jpeg, const std::vector<std::string>& pictures);

/// A picture for an iPhone to append. `type` is "disparity", "depth", or some other kind's name.
std::string apple_auxiliary(const Grey& grey, const std::string& type);

/// The same for a portrait matte.
std::string apple_matte(const Grey& grey);

/// `jpeg` with a gain map, once for each way to describe one.
std::vector<std::string> with_gain_maps(const std::string& jpeg, const Grey& gains);

struct GoogleDepth {
  std::string map;  ///< A JPEG or a PNG, in which 0 is 1 metre away and 1 is 4 metres.
  std::string format = "RangeInverse";
  std::string original = {};
  // For Dynamic Depth alone.
  std::string semantic = "Depth";
  std::vector<float> focal_table = {};  ///< Distances and radii in turn.
};

/// The focus is at (0.25, 0.125).
std::string with_gdepth(const std::string& jpeg, const GoogleDepth& depth);
/// With a gain map between the photo and the depth, unless that is empty.
std::string with_dynamic_depth(const std::string& jpeg, const GoogleDepth& depth,
                               const std::string& gain_map = {});

/// A HEIC, or else an AVIF, with its focus at (0.25, 0.125) as it is stored. Empty if libheif has
/// no encoder.
std::string heif_with_depth(const Grey& disparity, int orientation);

struct ExrPart {
  std::string name;
  Rect window;
  std::vector<std::string> channels;
  /// Of the channel at index i.
  std::function<float(int i, int x, int y)> value = [](int i, int x, int y) {
    return 10.0F * (i + 1) + x + y / 16.0F;
  };
  std::string view = {};
};

std::string exr_of(const std::vector<ExrPart>& parts);

}  // namespace phasor::test
