// Finds the photo that an image came from, which GIMP forgets once the image is saved or exported.
#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

#include "plugin/adapter.h"

namespace phasor::plugin {

/// Empty unless the file is on this computer.
std::filesystem::path path_of(GFile* file);

/// Files that hold depth and may be the image's original, the likeliest first. They are named like
/// one of its layers, as GIMP names the layer of a photo, or like its XCF file or its export.
std::vector<std::filesystem::path> possible_originals(Image image);

/// An image's brightness on a grid of 48×48 cells.
using Fingerprint = std::vector<std::uint8_t>;

/// Throws Error.
Fingerprint fingerprint_of(Image image);

/// Whether things lie in the same places in two images. Changes of tone and colour hardly count.
bool line_up(const Fingerprint& first, const Fingerprint& second);

}  // namespace phasor::plugin
