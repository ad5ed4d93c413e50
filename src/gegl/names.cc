#include "gegl/names.h"

#include <gegl.h>
#include <glib/gi18n-lib.h>

#include <string>

#include "base/message.h"
#include "base/owners.h"

namespace phasor::op {
namespace {

/// Mirrors gegl_init(), which offers no way to ask.
std::string searched_folders() {
  if (const char* path = g_getenv("GEGL_PATH")) return message("%s (GEGL_PATH)", path);
  const Owned<char> personal(
      g_build_filename(g_get_user_data_dir(), "gegl-0.4", "plug-ins", nullptr));
  return message(_("its own folder, and %s"), personal.get());
}

}  // namespace

void require_operation(const char* operation) {
  if (gegl_has_operation(operation)) return;
  throw Error(message(_("The GEGL operation %s is not installed. GEGL looked for it in: %s"),
                      operation, searched_folders().c_str()));
}

}  // namespace phasor::op
