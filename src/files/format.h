// The picture formats, and what each can hold.
#pragma once

#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "files/core/file.h"
#include "files/core/layout.h"

namespace phasor::files {

struct Picture;
struct StoredPicture;
struct Writing;

/// How a format holds light beyond white.
enum class Hdr { kNone, kGainMap, kFloat, kPq };

/// Whether that is in the picture's own samples.
constexpr bool holds_light(Hdr hdr) { return hdr == Hdr::kFloat || hdr == Hdr::kPq; }

struct Format {
  std::string name;
  std::vector<std::string> extensions;  ///< The usual one first.
  bool (*recognises)(std::string_view bytes);
  StoredPicture (*read)(const Contents&);

  // The rest is about writing.
  void (*write)(const Picture&, const Writing&) = nullptr;
  bool (*has_encoder)() = nullptr;   ///< Null if there always is one.
  std::vector<Sample> samples = {};  ///< The last serves for all that are missing.
  std::uint32_t deepest = 0;         ///< Layout::top for 16-bit samples.
  int longest_side = std::numeric_limits<int>::max();
  bool has_alpha = true;
  bool has_grey = true;
  bool has_cmyk = false;
  bool has_code_points = false;
  bool is_lossy = false;
  Hdr hdr = Hdr::kNone;                ///< For a picture that had a gain map.
  const Format* substitute = nullptr;  ///< What to write when this one cannot be.

  bool can_be_written() const {
    return write != nullptr && (has_encoder == nullptr || has_encoder());
  }
};

extern const Format kJpeg, kPng, kTiff, kWebp, kExr, kAvif, kJxl, kHeic, kNetpbm, kPfm, kRadiance;

/// Of the formats that Phasor writes, given an encoder.
std::vector<std::string> output_format_names();

/// These take any case, and return null for what they do not know. An extension serves as a name.
const Format* format_named(const std::string& name);
const Format* format_by_extension(const path& file);

/// Goes by content, since names lie. Throws Error.
const Format& format_of(std::string_view bytes);

}  // namespace phasor::files
