// What the readers of the several formats share.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>

#include "files/depth/embedded.h"

namespace phasor::files::embedded {

using Bytes = std::span<const std::uint8_t>;

inline std::string_view as_text(Bytes bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

inline bool is_jpeg(Bytes file) { return as_text(file).starts_with("\xff\xd8\xff"); }
inline bool is_png(Bytes file) { return as_text(file).starts_with("\x89PNG"); }
inline bool is_heif(Bytes file) {
  return file.size() >= 12 && as_text(file.subspan(4, 4)) == "ftyp";
}
inline bool is_exr(Bytes file) { return as_text(file).starts_with("\x76\x2f\x31\x01"); }

/// Decodes a map that was found, for as long as the file's bytes last. Empty if there is none.
using Decoder = std::function<EmbeddedDepth()>;

// Each is there only if its libraries were found at build time.
Decoder find_in_jpeg(Bytes file);
Decoder find_in_heif(Bytes file);
Decoder find_in_exr(Bytes file);

/// For a map that was found.
[[noreturn]] void throw_damaged(const char* cause);
/// For a file that is too broken to say whether it has one.
[[noreturn]] void throw_unreadable(const char* cause);

/// Throws unless a map of that size has pixels, and at most `megapixels` million.
void check_size(std::int64_t width, std::int64_t height, int megapixels);

/// A phone's map is no larger than its photo.
inline constexpr int kMostPhoneMegapixels = 64;

/// Turns values that rise evenly with distance, from `nearest` at 0 to `farthest` at 1, into
/// depths.
void distances_to_depths(std::span<float> values, double nearest, double farthest);

}  // namespace phasor::files::embedded
