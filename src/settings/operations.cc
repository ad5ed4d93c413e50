#include "settings/operations.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <string>
#include <vector>

#include "gegl/owners.h"
#include "gegl/properties.h"
#include "settings/error.h"

namespace phasor::settings {
namespace {

/// Mirrors gegl_init(), which offers no way to ask.
std::string searched_folders() {
  if (const char* path = g_getenv("GEGL_PATH")) return message("%s (GEGL_PATH)", path);
  const Owned<char> personal(
      g_build_filename(g_get_user_data_dir(), "gegl-0.4", "plug-ins", nullptr));
  return message("%s, %s", PHASOR_SYSTEM_GEGL_DIR, personal.get());
}

std::vector<GParamSpec*> list_properties() {
  if (gegl_has_operation(kDepthOfField)) {
    guint count = 0;
    const Owned<GParamSpec*> specs(gegl_operation_list_properties(kDepthOfField, &count));
    return {specs.get(), specs.get() + count};
  }
  // GIMP remembers a procedure's arguments, so they must be right before the module is installed.
  // This copy of the declarations cannot serve always: only one may register the enumerations.
  return op::depth_properties();
}

}  // namespace

void bind_translations() {
  bindtextdomain(GETTEXT_PACKAGE, PHASOR_LOCALE_DIR);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
}

void require_operation(const char* operation) {
  if (gegl_has_operation(operation)) return;
  throw Error(message(_("The GEGL operation %s is not installed. GEGL looked for it in: %s"),
                      operation, searched_folders().c_str()));
}

std::span<GParamSpec* const> properties() {
  static const std::vector<GParamSpec*> specs = list_properties();
  return specs;
}

GParamSpec* property(std::string_view name) {
  const auto found = std::ranges::find(properties(), name, &GParamSpec::name);
  if (found == properties().end()) {
    throw Error(message(_("there is no setting %s"), quote(name).c_str()));
  }
  return *found;
}

bool needs_depth(const GParamSpec* spec) {
  const std::string_view name = spec->name;
  return name == "focus" || name == "focus-range" || name == "invert-depth";
}

std::span<const GEnumValue> choices(const GParamSpec* spec) {
  if (!G_IS_PARAM_SPEC_ENUM(spec)) return {};
  const GEnumClass* values = G_PARAM_SPEC_ENUM(spec)->enum_class;
  return {values->values, values->n_values};
}

}  // namespace phasor::settings
