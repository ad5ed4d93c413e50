// The boxes of a HEIC or an AVIF, for what libheif does not tell. All throw Error.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace phasor::files::heif {

/// The bytes with which many boxes' bodies start.
inline constexpr std::size_t kVersionAndFlags = 4;

struct Box {
  std::string_view type;
  std::string_view body;
};

std::vector<Box> boxes_in(std::string_view bytes);

/// Of the first box of that type.
std::string_view body_of(std::string_view type, std::string_view bytes);

/// The boxes that describe the file's items.
std::string_view meta_of(std::string_view file);

/// Whether a coded picture has a stretch of zeros such as a broken download or a bad disk leaves.
/// HEVC forbids those and AV1 does not come to them, but libde265 and dav1d decode them as pixels.
bool has_holes(std::string_view file);

}  // namespace phasor::files::heif
