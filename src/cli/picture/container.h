// The outer structure of picture files: what GEGL and Exiv2 overlook or get wrong. Nothing here
// decodes pixels.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "cli/picture/file_format.h"

namespace phasor::cli {

/// Throws Error if a JPEG, PNG or WebP file ends early: GEGL's loaders would read on regardless.
/// Those of the other formats complain.
void require_whole(const FileFormat& format, std::string_view bytes);

/// Whether an OpenEXR file holds luminance and chroma, on which GEGL's loader overruns its memory.
bool exr_has_chroma(std::string_view bytes);

/// Pixels per inch.
struct Resolution {
  double x, y;
};

/// What a JPEG's JFIF segment or a PNG's pHYs chunk states.
std::optional<Resolution> stated_resolution(const FileFormat& format, std::string_view bytes);

/// A PNG's text chunks, end to end.
std::string png_text(std::string_view bytes);

/// A PNG with `text` chunks added, and with `profile`, unless empty, as its only word on colour.
/// Exiv2 0.27 can replace a PNG's profile, but a first one gets no name, and libpng drops it.
std::string amend_png(std::string_view bytes, std::string_view text, std::string_view profile);

/// Gives the second chunk of a WebP, which must be its profile, the name that Exiv2 0.27 may not.
void name_webp_profile(std::string& bytes);

}  // namespace phasor::cli
