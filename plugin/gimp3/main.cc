// Registers the procedure with GIMP 3.
#include <string_view>

#include "plugin/gimp3/plug_in_type.h"
#include "plugin/procedure.h"
#include "settings/operations.h"

namespace phasor::plugin {
namespace {

void add_argument(GimpProcedure* procedure, GParamSpec* spec) {
  const char* name = spec->name;
  const char* label = g_param_spec_get_nick(spec);
  const char* help = g_param_spec_get_blurb(spec);
  if (G_IS_PARAM_SPEC_DOUBLE(spec)) {
    const GParamSpecDouble* number = G_PARAM_SPEC_DOUBLE(spec);
    gimp_procedure_add_double_argument(procedure, name, label, help, number->minimum,
                                       number->maximum, number->default_value, G_PARAM_READWRITE);
  } else if (G_IS_PARAM_SPEC_INT(spec)) {
    const GParamSpecInt* number = G_PARAM_SPEC_INT(spec);
    gimp_procedure_add_int_argument(procedure, name, label, help, number->minimum, number->maximum,
                                    number->default_value, G_PARAM_READWRITE);
  } else if (G_IS_PARAM_SPEC_BOOLEAN(spec)) {
    gimp_procedure_add_boolean_argument(
        procedure, name, label, help, G_PARAM_SPEC_BOOLEAN(spec)->default_value, G_PARAM_READWRITE);
  } else if (G_IS_PARAM_SPEC_ENUM(spec)) {
    GimpChoice* choice = gimp_choice_new();
    for (const GEnumValue& value : settings::choices(spec)) {
      gimp_choice_add(choice, value.value_nick, value.value, value.value_name, nullptr);
    }
    gimp_procedure_add_choice_argument(procedure, name, label, help, choice,
                                       settings::Settings().text(name).c_str(), G_PARAM_READWRITE);
  } else {
    gimp_procedure_add_string_argument(procedure, name, label, help,
                                       G_PARAM_SPEC_STRING(spec)->default_value, G_PARAM_READWRITE);
  }
}

Arguments read_arguments(GimpProcedureConfig* config) {
  GimpDrawable* depth_map = nullptr;
  gboolean keep_sharp = FALSE;
  g_object_get(config, kDepthMap.name, &depth_map, kKeepSharp.name, &keep_sharp, nullptr);
  const Ref<GimpDrawable> reference(depth_map);  // libgimp holds another until the run ends.
  Arguments arguments{{}, depth_map, keep_sharp != FALSE};
  arguments.settings = op::read_settings(G_OBJECT(config));
  return arguments;
}

GimpValueArray* run_procedure(GimpProcedure* procedure, GimpRunMode mode, GimpImage*,
                              GimpDrawable** drawables, GimpProcedureConfig* config,
                              gpointer) noexcept {
  const bool just_one = drawables != nullptr && drawables[0] != nullptr && drawables[1] == nullptr;
  const Outcome outcome = run(mode, just_one ? Item(drawables[0]) : kNoItem,
                              [config] { return read_arguments(config); });
  GError* error = outcome.message.empty()
                      ? nullptr
                      : g_error_new_literal(GIMP_PLUG_IN_ERROR, 0, outcome.message.c_str());
  return gimp_procedure_new_return_values(procedure, outcome.status, error);
}

GimpProcedure* create_procedure(GimpPlugIn* plug_in, const char* name) noexcept {
  if (std::string_view(name) != kProcedure) return nullptr;
  start();
  GimpProcedure* procedure = gimp_image_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN,
                                                      run_procedure, nullptr, nullptr);
  gimp_procedure_set_image_types(procedure, kImageTypes);
  gimp_procedure_set_sensitivity_mask(procedure, GIMP_PROCEDURE_SENSITIVE_DRAWABLE);
  gimp_procedure_set_menu_label(procedure, _(kMenuLabel));
  gimp_procedure_add_menu_path(procedure, kMenuPath);
  gimp_procedure_set_documentation(procedure, _(kBlurb), _(kHelp), name);
  gimp_procedure_set_attribution(procedure, kAuthors, kAuthors, kYear);

  for (GParamSpec* spec : settings::properties()) add_argument(procedure, spec);
  gimp_procedure_add_drawable_argument(procedure, kDepthMap.name, _(kDepthMap.label),
                                       _(kDepthMap.description), TRUE, G_PARAM_READWRITE);
  gimp_procedure_add_boolean_argument(procedure, kKeepSharp.name, _(kKeepSharp.label),
                                      _(kKeepSharp.description), FALSE, G_PARAM_READWRITE);
  return procedure;
}

GType type() { return plug_in_type<kProcedure, create_procedure>(); }

}  // namespace
}  // namespace phasor::plugin

GIMP_MAIN(phasor::plugin::type())
