// A babl format taken apart, so that one aspect of it can be changed.
#pragma once

#include <babl/babl.h>

#include <string>

namespace phasor::cli {

enum class Model { kGrey, kRgb, kCmyk };

struct Encoding {
  Model model = Model::kRgb;
  bool has_alpha = false;
  bool is_premultiplied = false;
  bool is_linear = false;    ///< Otherwise samples follow the curve of the space.
  bool is_inverted = false;  ///< CMYK as JPEG has it, where 0 is full ink.
  std::string type = "u8";
  const Babl* space = nullptr;  ///< Null is sRGB.

  static Encoding of(const Babl* format);

  /// Throws Error if babl has none such.
  const Babl* format() const;

  bool is_floating() const { return !type.starts_with('u'); }
};

}  // namespace phasor::cli
