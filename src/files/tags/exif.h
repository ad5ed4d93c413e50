// The few Exif tags that say how a picture is to be shown.
#pragma once

#include <optional>

#include "files/core/orientation.h"
#include "files/tags/directory.h"
#include "files/tags/metadata.h"

namespace phasor::files {

/// Drops what some containers put before the byte order mark: "Exif\0\0", or in a HEIF or a JPEG XL
/// the number of bytes to skip.
Contents bare_exif(const Contents& block);

/// These take Exif's first directory.
std::optional<Orientation> orientation_in(const Directory& exif);
std::optional<Resolution> resolution_in(const Directory& exif);
/// Cameras say so in place of a profile.
bool says_adobe_rgb(const Directory& exif);
/// A signed fraction in an iPhone's maker's note.
std::optional<double> apples_fraction(const Directory& exif, int tag);

}  // namespace phasor::files
