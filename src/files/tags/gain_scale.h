// What a gain map's samples mean, as ISO 21496-1, Ultra HDR's XMP and Apple each state it.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "base/message.h"
#include "files/tags/xmp.h"

namespace phasor::files {

inline constexpr std::string_view kAdobeGainSpace = "http://ns.adobe.com/hdr-gain-map/1.0";
inline constexpr std::string_view kAppleGainSpace = "http://ns.apple.com/HDRGainMap/1.0";
inline constexpr std::string_view kAppleGainType = "urn:com:apple:photo:2020:aux:hdrgainmap";

/// A gain map that is sound, but that Phasor cannot apply. The picture can be used without it.
struct ForeignGainMap : Error {
  using Error::Error;
};

/// In each channel, light = (plain + plain_offset) × gain - light_offset.
struct GainScale {
  struct Channel {
    double least = 0;  ///< The gain at a sample of 0, in stops.
    double most = 0;   ///< That at a sample of 1.
    double gamma = 1;
    double plain_offset = 0;
    double light_offset = 0;

    bool operator==(const Channel&) const = default;
  };

  std::array<Channel, 3> channels = {};
  /// The stops above white that a screen needs to show any of the gain, and to show all.
  double least_headroom = 0;
  double full_headroom = 0;
  bool in_photos_colors = true;  ///< Or else the channels are those of the map's own profile.
  bool is_apples = false;        ///< The gain itself follows video's curve, and not its stops.
  bool is_guessed = false;       ///< The file has lost the numbers.

  bool is_grey() const { return channels[0] == channels[1] && channels[0] == channels[2]; }
  /// For a sample from 0 to 1.
  double gain(int channel, double sample) const;
};

// These throw an Error that gives only the cause.
GainScale gain_scale_in_iso(std::string_view block);
/// From the properties of the map's own XMP.
GainScale gain_scale_in_xmp(const xmp::Node& said);
/// From the same, or else from the photo's Exif.
GainScale apples_gain_scale(const xmp::Node& said, std::string_view exif);

// For a scale that is not Apple's.
std::string as_iso(const GainScale& scale);
xmp::Node as_xmp(const GainScale& scale);

/// What the photo's own ISO block holds: the versions alone.
inline constexpr std::string_view kIsoGainVersions = {"\0\0\0\0", 4};

/// The properties by which a photo says that a gain map of that many bytes follows it.
xmp::Node gain_map_directory(std::size_t length);

}  // namespace phasor::files
