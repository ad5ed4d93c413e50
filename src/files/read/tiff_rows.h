// A TIFF's samples as rows, however its strips, tiles and planes hold them.
#pragma once

#include <cstdint>
#include <vector>

#include "files/core/file.h"
#include "files/core/pixels.h"

namespace phasor::files::tiff {

struct Page {
  Contents file;
  std::uint64_t directory;  ///< Its place in the file.
  Size size;
};

/// The stored `channels` that make up `layout`, each widened to a whole sample. JPEG's YCbCr comes
/// as RGB, and LogLuv as XYZ in floats.
Pixels samples_of(const Page& page, const Layout& layout, const std::vector<int>& channels);

/// Any other YCbCr, subsampled or not, as 8-bit RGB.
Pixels ycbcr_as_rgb(const Page& page);

}  // namespace phasor::files::tiff
