#include "files/codecs/libheif.h"

#include <glib/gi18n-lib.h>

#include <mutex>

#include "files/core/faults.h"
#include "files/core/memory.h"

namespace phasor::files::heif {

void load_codecs() {
  static std::once_flag once;
  std::call_once(once, [] {
    // A codec that finds no room to be loaded would pass for one that is not installed.
    ensure_room({0, 64, 0}, {});
    heif_init(nullptr);
  });
}

bool libheif_is_before(int minor_version) {
  return heif_get_version_number_major() == 1 && heif_get_version_number_minor() < minor_version;
}

void check(const heif_error& error, void (*otherwise)()) {
  if (error.code == heif_error_Ok) return;
  throw_if_out_of_memory();
  if (error.subcode == heif_suberror_End_of_data) throw_truncated();
  if (error.subcode == heif_suberror_Unsupported_codec ||
      error.code == heif_error_Plugin_loading_error) {
    throw Error(_("libheif has no codec for it; install libheif's plug-ins"));
  }
  if (error.code == heif_error_Unsupported_feature) {
    throw Error(_("this system's libheif does not support its kind of picture"));
  }
  otherwise();
}

heif_chroma chroma_of(const Layout& layout) {
  if (layout.sample == Sample::kU8) {
    return layout.has_alpha ? heif_chroma_interleaved_RGBA : heif_chroma_interleaved_RGB;
  }
  if (G_BYTE_ORDER == G_BIG_ENDIAN) {
    return layout.has_alpha ? heif_chroma_interleaved_RRGGBBAA_BE
                            : heif_chroma_interleaved_RRGGBB_BE;
  }
  return layout.has_alpha ? heif_chroma_interleaved_RRGGBBAA_LE : heif_chroma_interleaved_RRGGBB_LE;
}

}  // namespace phasor::files::heif
