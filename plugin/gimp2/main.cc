// Registers the procedures with GIMP 2.10.
#include <span>
#include <string>
#include <vector>

#include "plugin/run.h"

namespace phasor::plugin {
namespace {

using settings::Type;

constexpr std::size_t kStandardArguments = 3;  // The run mode, the image and the drawable.

struct Parameter {
  GimpPDBArgType type;
  std::string name;
  std::string description;
};

/// A choice is passed by name, as in GIMP 3.
GimpPDBArgType type_of(const settings::Declaration& argument) {
  if (argument.name == kDepthMap) return GIMP_PDB_DRAWABLE;
  if (argument.type == Type::kChoice || argument.type == Type::kText) return GIMP_PDB_STRING;
  return argument.type == Type::kReal ? GIMP_PDB_FLOAT : GIMP_PDB_INT32;
}

Parameter parameter_for(const settings::Declaration& argument) {
  std::string names;
  for (const settings::Choice& choice : argument.choices) {
    names += (names.empty() ? " { " : ", ") + std::string(choice.name);
  }
  return {type_of(argument), argument.name,
          argument.description + (names.empty() ? "" : names + " }")};
}

void install(const Procedure& procedure) {
  std::vector<Parameter> parameters{
      {GIMP_PDB_INT32, "run-mode",
       "The run mode { RUN-INTERACTIVE (0), RUN-NONINTERACTIVE (1), RUN-WITH-LAST-VALS (2) }"},
      {GIMP_PDB_IMAGE, "image", "The image"},
      {GIMP_PDB_DRAWABLE, "drawable", "The layer, mask or channel to blur"}};
  for (const auto& argument : procedure.arguments) parameters.push_back(parameter_for(argument));

  std::vector<GimpParamDef> definitions;
  definitions.reserve(parameters.size());
  for (auto& [type, name, description] : parameters) {
    definitions.push_back({type, name.data(), description.data()});
  }
  gimp_install_procedure(procedure.name, procedure.blurb, procedure.help, kAuthors, kAuthors, kYear,
                         procedure.menu_label, kImageTypes, GIMP_PLUGIN,
                         static_cast<int>(definitions.size()), 0, definitions.data(), nullptr);
  if (procedure.menu_label != nullptr) gimp_plugin_menu_register(procedure.name, kMenuPath);
}

void bind_translations() {
  bindtextdomain(GETTEXT_PACKAGE, catalogue_folder().c_str());
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
}

void query() noexcept {
  bind_translations();
  gimp_plugin_domain_register(GETTEXT_PACKAGE, catalogue_folder().c_str());
  for (const Procedure& procedure : procedures()) install(procedure);
}

Arguments read_arguments(const Procedure& procedure, std::span<const GimpParam> given) {
  const std::size_t count = kStandardArguments + procedure.arguments.size();
  if (given.size() != count) {
    throw Error(message(_("it takes %zu arguments, not %zu"), count, given.size()));
  }
  Arguments arguments;
  const GimpParam* next = &given[kStandardArguments];
  for (const settings::Declaration& argument : procedure.arguments) {
    const auto& [type, data] = *next++;
    if (argument.name == kDepthMap) {
      arguments.depth_map = data.d_drawable > 0 ? data.d_drawable : kNoItem;
    } else if (type == GIMP_PDB_STRING) {
      arguments.texts[argument.name] = data.d_string == nullptr ? "" : data.d_string;
    } else {
      arguments.numbers[argument.name] = type == GIMP_PDB_FLOAT ? data.d_float : data.d_int32;
    }
  }
  return arguments;
}

void run_procedure(const char* name, int count, const GimpParam* given, int* result_count,
                   GimpParam** results) noexcept {
  bind_translations();
  const Procedure& called = procedure(name);
  // libgimp reads the results after this returns.
  static Outcome outcome;
  static GimpParam values[2];
  outcome = run(called, static_cast<GimpRunMode>(given[0].data.d_int32), given[2].data.d_drawable,
                [&] { return read_arguments(called, std::span(given, count)); });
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
