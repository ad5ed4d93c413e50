// The writer of each format. Each takes what storable() described, with rows, and returns once the
// file is whole and on the disk. It throws an Error that gives only the cause, or what the rows do.
#pragma once

#include <cstdint>

#include "files/picture.h"

namespace phasor::files {

void write_jpeg(const Picture& picture, const Writing& writing);
void write_png(const Picture& picture, const Writing& writing);
void write_tiff(const Picture& picture, const Writing& writing);
void write_webp(const Picture& picture, const Writing& writing);
void write_exr(const Picture& picture, const Writing& writing);
void write_avif(const Picture& picture, const Writing& writing);
void write_heic(const Picture& picture, const Writing& writing);
void write_jxl(const Picture& picture, const Writing& writing);

bool has_avif_encoder();
bool has_heic_encoder();
std::uint32_t deepest_avif() noexcept;

/// A result has one packet at most.
inline std::string_view xmp_of(const Picture& result) {
  return result.metadata.xmp.empty() ? "" : result.metadata.xmp.front().bytes();
}

}  // namespace phasor::files
