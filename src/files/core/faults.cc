#include "files/core/faults.h"

#include <glib/gi18n-lib.h>

#include <string>

namespace phasor::files {

void throw_truncated() { throw Error(_("the file is truncated")); }

void throw_damaged() { throw Error(_("the file is damaged")); }

void throw_damaged_header() { throw Error(_("its header is damaged")); }

void throw_animated() { throw Error(_("animations are not supported")); }

void throw_unencodable() { throw Error(_("the format's encoder failed on this picture")); }

Size checked_size(std::int64_t width, std::int64_t height, int megapixels) {
  if (width <= 0 || height <= 0) throw_damaged_header();
  if (1.0 * width * height > 1e6 * megapixels) {
    throw Error(message(_("%s x %s pixels are more than the limit of %d megapixels"),
                        std::to_string(width).c_str(), std::to_string(height).c_str(), megapixels));
  }
  return {static_cast<int>(width), static_cast<int>(height)};
}

}  // namespace phasor::files
