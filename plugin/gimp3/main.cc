// Registers the procedures with GIMP 3.
#include "plugin/gimp3/plug_in_type.h"
#include "plugin/run.h"

namespace phasor::plugin {
namespace {

using settings::Type;

void add_choice(GimpProcedure* procedure, const settings::Declaration& argument) {
  GimpChoice* choice = gimp_choice_new();
  for (int number = 0; const auto& [name, label] : argument.choices) {
    gimp_choice_add(choice, name, number++, label, nullptr);
  }
  gimp_procedure_add_choice_argument(procedure, argument.name, argument.label, argument.description,
                                     choice, argument.choices.at(argument.initial).name,
                                     G_PARAM_READWRITE);
}

void add_argument(GimpProcedure* procedure, const settings::Declaration& argument) {
  const auto add = [&](auto function, auto... values) {
    function(procedure, argument.name, argument.label, argument.description, values...,
             G_PARAM_READWRITE);
  };
  if (argument.name == kDepthMap) return add(gimp_procedure_add_drawable_argument, TRUE);
  switch (argument.type) {
    case Type::kReal:
      return add(gimp_procedure_add_double_argument, argument.least, argument.most,
                 argument.initial);
    case Type::kWhole:
      return add(gimp_procedure_add_int_argument, argument.least, argument.most, argument.initial);
    case Type::kSwitch:
      return add(gimp_procedure_add_boolean_argument, argument.initial != 0);
    case Type::kChoice:
      return add_choice(procedure, argument);
    case Type::kText:
      return add(gimp_procedure_add_string_argument, argument.initial_text);
  }
}

template <typename T>
T get(GimpProcedureConfig* config, const char* name) {
  T value{};
  g_object_get(config, name, &value, nullptr);
  return value;
}

Arguments read_arguments(const Procedure& procedure, GimpProcedureConfig* config) {
  Arguments arguments;
  for (const settings::Declaration& argument : procedure.arguments) {
    const char* name = argument.name;
    if (name == kDepthMap) {
      // libgimp holds another reference until the run ends.
      arguments.depth_map = Ref<GimpDrawable>(get<GimpDrawable*>(config, name)).get();
    } else if (argument.type == Type::kChoice || argument.type == Type::kText) {
      const Owned<char> text(get<char*>(config, name));
      arguments.texts[name] = text ? text.get() : "";
    } else {
      arguments.numbers[name] =
          argument.type == Type::kReal ? get<double>(config, name) : get<int>(config, name);
    }
  }
  return arguments;
}

GimpValueArray* run_procedure(GimpProcedure* handle, GimpRunMode mode, GimpImage*,
                              GimpDrawable** drawables, GimpProcedureConfig* config,
                              gpointer) noexcept {
  const Procedure& called = procedure(gimp_procedure_get_name(handle));
  const bool just_one = drawables != nullptr && drawables[0] != nullptr && drawables[1] == nullptr;
  const Outcome outcome = run(called, mode, just_one ? Item(drawables[0]) : kNoItem,
                              [&] { return read_arguments(called, config); });
  GError* error = outcome.message.empty()
                      ? nullptr
                      : g_error_new_literal(GIMP_PLUG_IN_ERROR, 0, outcome.message.c_str());
  return gimp_procedure_new_return_values(handle, outcome.status, error);
}

void bind_translations() {
  gimp_bind_text_domain(GETTEXT_PACKAGE, catalogue_folder().c_str());
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
}

GList* query_procedures(GimpPlugIn*) noexcept {
  bind_translations();
  GList* names = nullptr;
  for (const Procedure& each : procedures()) names = g_list_append(names, g_strdup(each.name));
  return names;
}

GimpProcedure* create_procedure(GimpPlugIn* plug_in, const char* name) noexcept {
  bind_translations();
  const Procedure& described = procedure(name);
  GimpProcedure* handle = gimp_image_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN,
                                                   run_procedure, nullptr, nullptr);
  gimp_procedure_set_image_types(handle, kImageTypes);
  gimp_procedure_set_sensitivity_mask(handle, GIMP_PROCEDURE_SENSITIVE_DRAWABLE);
  if (described.menu_label != nullptr) {
    gimp_procedure_set_menu_label(handle, _(described.menu_label));
    gimp_procedure_add_menu_path(handle, kMenuPath);
  }
  gimp_procedure_set_documentation(handle, _(described.blurb), _(described.help), name);
  gimp_procedure_set_attribution(handle, kAuthors, kAuthors, kYear);
  for (const settings::Declaration& argument : described.arguments) add_argument(handle, argument);
  return handle;
}

GType type() { return plug_in_type<query_procedures, create_procedure>(); }

}  // namespace
}  // namespace phasor::plugin

GIMP_MAIN(phasor::plugin::type())
