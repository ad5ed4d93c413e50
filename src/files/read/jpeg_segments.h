// What a JPEG's segments say, short of its pixels.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "files/tags/metadata.h"

namespace phasor::files::jpeg {

// How the segments begin.
using namespace std::string_view_literals;
inline constexpr auto kExifSignature = "Exif\0\0"sv;
inline constexpr auto kXmpSignature = "http://ns.adobe.com/xap/1.0/\0"sv;
inline constexpr auto kExtendedXmpSignature = "http://ns.adobe.com/xmp/extension/\0"sv;
inline constexpr auto kProfileSignature = "ICC_PROFILE\0"sv;
inline constexpr auto kIndexSignature = "MPF\0"sv;
inline constexpr auto kIsoGainSignature = "urn:iso:std:iso:ts:21496:-1\0"sv;
inline constexpr auto kPhotoshopSignature = "Photoshop 3.0\0"sv;

struct Segments {
  /// Where the multi-picture index says that a further picture is.
  struct Indexed {
    /// A view is a photo in its own right, such as a stereo pair's other half.
    enum class Kind { kOther, kThumbnail, kView };

    std::uint64_t offset;
    std::uint64_t length;
    Kind kind;
  };

  Metadata metadata;
  std::string profile;
  std::vector<Indexed> indexed;
  Contents iso_gain;     ///< The block of ISO 21496-1.
  std::size_t scan = 0;  ///< Where the pixels start.

  std::size_t count(Indexed::Kind kind) const {
    return std::ranges::count(indexed, kind, &Indexed::kind);
  }
};

/// Reads as far as the segments make sense: whether the picture is whole is its decoder's business.
Segments read_segments(const Contents& file);

/// The offset just past the end marker of the file's own picture, or the file's size.
std::size_t end_of_picture(std::string_view file, const Segments& segments);

/// The file from the first JPEG after its own picture on. It is empty if there is none.
std::string_view following_picture(std::string_view file, const Segments& segments);

/// The pictures of the multi-picture index, wherever they are now. One that is cut off is empty.
std::vector<std::string_view> appended_pictures(std::string_view file, const Segments& segments);

}  // namespace phasor::files::jpeg
