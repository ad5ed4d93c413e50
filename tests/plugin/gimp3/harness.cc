#include "tests/plugin/harness.h"

#include <map>
#include <memory>

#include "plugin/gimp3/plug_in_type.h"

namespace phasor::plugin {
namespace {

GList* query_procedures(GimpPlugIn*) { return g_list_append(nullptr, g_strdup(kTestProcedure)); }

GimpProcedure* create_procedure(GimpPlugIn* plug_in, const char* name) {
  const GimpRunFunc run_procedure = [](GimpProcedure* procedure, GimpProcedureConfig*, gpointer) {
    run_and_report();
    return gimp_procedure_new_return_values(procedure, GIMP_PDB_SUCCESS, nullptr);
  };
  return gimp_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run_procedure, nullptr,
                            nullptr);
}

GType type() { return plug_in_type<query_procedures, create_procedure>(); }

}  // namespace

Outcome call(const char* procedure, Item drawable, const ui::Values& values, Item depth_map,
             GimpRunMode mode) {
  GimpProcedure* called = gimp_pdb_lookup_procedure(gimp_get_pdb(), procedure);
  const Ref<GimpProcedureConfig> config(gimp_procedure_create_config(called));
  GimpDrawable* drawables[] = {drawable, nullptr};
  GimpDrawable* map = depth_map;
  g_object_set(config.get(), "run-mode", mode, "image", gimp_item_get_image(drawable), "drawables",
               drawables, "depth-map", map, nullptr);
  for (const auto& [name, text] : values) {
    const GParamSpec* spec = gimp_procedure_find_argument(called, name.c_str());
    const double number = text == "true" ? 1 : g_ascii_strtod(text.c_str(), nullptr);
    if (spec->value_type == G_TYPE_STRING) {
      g_object_set(config.get(), spec->name, text.c_str(), nullptr);
    } else if (spec->value_type == G_TYPE_DOUBLE) {
      g_object_set(config.get(), spec->name, number, nullptr);
    } else {
      g_object_set(config.get(), spec->name, static_cast<int>(number), nullptr);
    }
  }
  const std::unique_ptr<GimpValueArray, FreeWith<gimp_value_array_unref>> results(
      gimp_procedure_run_config(called, config.get()));
  const bool has_message = gimp_value_array_length(results.get()) > 1;
  return {static_cast<GimpPDBStatusType>(GIMP_VALUES_GET_ENUM(results.get(), 0)),
          has_message ? GIMP_VALUES_GET_STRING(results.get(), 1) : ""};
}

std::vector<std::string> signature(const char* procedure) {
  const std::map<GType, std::string> types{{G_TYPE_DOUBLE, "real "},
                                           {G_TYPE_INT, "whole "},
                                           {G_TYPE_BOOLEAN, "switch "},
                                           {G_TYPE_STRING, "text "},
                                           {GIMP_TYPE_DRAWABLE, "drawable "}};
  int count = 0;
  GParamSpec** specs =
      gimp_procedure_get_arguments(gimp_pdb_lookup_procedure(gimp_get_pdb(), procedure), &count);
  std::vector<std::string> arguments;
  for (int i = 3; i < count; ++i) {
    arguments.push_back(types.at(specs[i]->value_type) + specs[i]->name);
  }
  return arguments;
}

void save(Image image, const char* path) {
  check(gimp_file_save(GIMP_RUN_NONINTERACTIVE, image, Ref<GFile>(g_file_new_for_path(path)).get(),
                       nullptr));
}

Item new_group(Image image) { return GIMP_LAYER(gimp_group_layer_new(image, "Group")); }

Item new_text_layer(Image image, const char* text) {
  return GIMP_LAYER(
      gimp_text_layer_new(image, text, gimp_context_get_font(), 40, gimp_unit_pixel()));
}

std::vector<GimpPrecision> precisions() {
  return {GIMP_PRECISION_U8_NON_LINEAR, GIMP_PRECISION_U8_LINEAR,
          GIMP_PRECISION_U8_PERCEPTUAL, GIMP_PRECISION_U16_NON_LINEAR,
          GIMP_PRECISION_U16_LINEAR,    GIMP_PRECISION_U32_NON_LINEAR,
          GIMP_PRECISION_U32_LINEAR,    GIMP_PRECISION_HALF_NON_LINEAR,
          GIMP_PRECISION_HALF_LINEAR,   GIMP_PRECISION_FLOAT_NON_LINEAR,
          GIMP_PRECISION_FLOAT_LINEAR};
}

}  // namespace phasor::plugin

GIMP_MAIN(phasor::plugin::type())
