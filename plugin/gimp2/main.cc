// Registers the procedure with GIMP 2.10.
#include <span>
#include <string>
#include <vector>

#include "plugin/procedure.h"
#include "settings/error.h"
#include "settings/operations.h"

namespace phasor::plugin {
namespace {

constexpr std::size_t kStandardArguments = 3;  // The run mode, the image and the drawable.
constexpr std::size_t kExtraArguments = 2;

struct Declaration {
  GimpPDBArgType type;
  std::string name;
  std::string description;
};

/// A choice is passed by name, as in GIMP 3.
Declaration declare(GParamSpec* spec) {
  std::string names;
  for (const GEnumValue& choice : settings::choices(spec)) {
    names += (names.empty() ? " { " : ", ") + std::string(choice.value_nick);
  }
  const bool whole = G_IS_PARAM_SPEC_INT(spec) || G_IS_PARAM_SPEC_BOOLEAN(spec);
  const GimpPDBArgType type = G_IS_PARAM_SPEC_DOUBLE(spec) ? GIMP_PDB_FLOAT
                              : whole                      ? GIMP_PDB_INT32
                                                           : GIMP_PDB_STRING;
  return {type, spec->name, g_param_spec_get_blurb(spec) + (names.empty() ? "" : names + " }")};
}

void query() noexcept {
  start();
  std::vector<Declaration> declarations{
      {GIMP_PDB_INT32, "run-mode",
       "The run mode { RUN-INTERACTIVE (0), RUN-NONINTERACTIVE (1), RUN-WITH-LAST-VALS (2) }"},
      {GIMP_PDB_IMAGE, "image", "The image"},
      {GIMP_PDB_DRAWABLE, "drawable", "The layer, mask or channel to blur"}};
  for (GParamSpec* spec : settings::properties()) declarations.push_back(declare(spec));
  declarations.push_back({GIMP_PDB_DRAWABLE, kDepthMap.name, _(kDepthMap.description)});
  declarations.push_back({GIMP_PDB_INT32, kKeepSharp.name, _(kKeepSharp.description)});

  std::vector<GimpParamDef> arguments;
  arguments.reserve(declarations.size());
  for (auto& [type, name, description] : declarations) {
    arguments.push_back({type, name.data(), description.data()});
  }
  gimp_plugin_domain_register(GETTEXT_PACKAGE, PHASOR_LOCALE_DIR);
  gimp_install_procedure(kProcedure, kBlurb, kHelp, kAuthors, kAuthors, kYear, kMenuLabel,
                         kImageTypes, GIMP_PLUGIN, static_cast<int>(arguments.size()), 0,
                         arguments.data(), nullptr);
  gimp_plugin_menu_register(kProcedure, kMenuPath);
}

Arguments read_arguments(std::span<const GimpParam> given) {
  const std::size_t count = kStandardArguments + settings::properties().size() + kExtraArguments;
  if (given.size() != count) {
    throw settings::Error(
        settings::message(_("it takes %zu arguments, not %zu"), count, given.size()));
  }
  Arguments arguments;
  const GimpParam* next = &given[kStandardArguments];
  for (const GParamSpec* spec : settings::properties()) {
    const auto& [type, data] = *next++;
    if (type == GIMP_PDB_STRING) {
      arguments.settings.set_text(spec->name, data.d_string == nullptr ? "" : data.d_string);
    } else {
      arguments.settings.set_number(spec->name,
                                    type == GIMP_PDB_FLOAT ? data.d_float : data.d_int32);
    }
  }
  arguments.depth_map = next[0].data.d_drawable > 0 ? next[0].data.d_drawable : kNoItem;
  arguments.keep_selection_sharp = next[1].data.d_int32 != 0;
  return arguments;
}

void run_procedure(const char*, int count, const GimpParam* given, int* result_count,
                   GimpParam** results) noexcept {
  start();
  // libgimp reads the results after this returns.
  static Outcome outcome;
  static GimpParam values[2];
  outcome = run(static_cast<GimpRunMode>(given[0].data.d_int32), given[2].data.d_drawable,
                [=] { return read_arguments(std::span(given, count)); });
  values[0] = {GIMP_PDB_STATUS, {.d_status = outcome.status}};
  values[1] = {GIMP_PDB_STRING, {.d_string = outcome.message.data()}};
  *result_count = outcome.message.empty() ? 1 : 2;
  *results = values;
}

}  // namespace
}  // namespace phasor::plugin

const GimpPlugInInfo PLUG_IN_INFO = {nullptr, nullptr, phasor::plugin::query,
                                     phasor::plugin::run_procedure};

MAIN()
