#include "tests/plugin/harness.h"

#include <map>
#include <utility>

#include "settings/settings.h"

namespace phasor::plugin {
namespace {

std::vector<std::pair<GimpPDBArgType, std::string>> declared_arguments(const char* procedure) {
  char* texts[5] = {};
  GimpPDBProcType kind{};
  int count = 0;
  int result_count = 0;
  GimpParamDef* arguments = nullptr;
  GimpParamDef* results = nullptr;
  gimp_procedural_db_proc_info(procedure, &texts[0], &texts[1], &texts[2], &texts[3], &texts[4],
                               &kind, &count, &result_count, &arguments, &results);
  std::vector<std::pair<GimpPDBArgType, std::string>> declared;
  for (int i = 3; i < count; ++i) declared.emplace_back(arguments[i].type, arguments[i].name);
  for (char* text : texts) g_free(text);
  gimp_destroy_paramdefs(arguments, count);
  gimp_destroy_paramdefs(results, result_count);
  return declared;
}

void query() {
  gimp_install_procedure(kTestProcedure, "", "", "", "", "", nullptr, nullptr, GIMP_PLUGIN, 0, 0,
                         nullptr, nullptr);
}

void run_procedure(const char*, int, const GimpParam*, int* count, GimpParam** results) {
  run_and_report();
  static GimpParam success{GIMP_PDB_STATUS, {.d_status = GIMP_PDB_SUCCESS}};
  *count = 1;
  *results = &success;
}

}  // namespace

Outcome call(const char* procedure, Item drawable, const ui::Values& values, Item depth_map,
             GimpRunMode mode) {
  ui::Values texts = values;
  for (const char* name : {"keep-selection-sharp", "preset", "settings", "options"}) {
    texts.emplace(name, "");
  }
  std::vector<GimpParam> given{{GIMP_PDB_INT32, {.d_int32 = mode}},
                               {GIMP_PDB_IMAGE, {.d_image = gimp_item_get_image(drawable)}},
                               {GIMP_PDB_DRAWABLE, {.d_drawable = drawable}}};
  for (const auto& [type, name] : declared_arguments(procedure)) {
    GimpParamData& data = given.emplace_back(GimpParam{type, {}}).data;
    if (type == GIMP_PDB_DRAWABLE) {
      data.d_drawable = depth_map;
      continue;
    }
    if (!texts.contains(name)) texts[name] = settings::Settings().text(name);
    std::string& text = texts[name];
    const double number = text == "true" ? 1 : g_ascii_strtod(text.c_str(), nullptr);
    if (type == GIMP_PDB_STRING) data.d_string = text.data();
    if (type == GIMP_PDB_FLOAT) data.d_float = number;
    if (type == GIMP_PDB_INT32) data.d_int32 = static_cast<int>(number);
  }
  int count = 0;
  GimpParam* results =
      gimp_run_procedure2(procedure, &count, static_cast<int>(given.size()), given.data());
  Outcome outcome{results[0].data.d_status, count > 1 ? results[1].data.d_string : ""};
  gimp_destroy_params(results, count);
  return outcome;
}

std::vector<std::string> signature(const char* procedure) {
  const std::map<GimpPDBArgType, std::string> types{{GIMP_PDB_FLOAT, "real "},
                                                    {GIMP_PDB_INT32, "whole "},
                                                    {GIMP_PDB_STRING, "text "},
                                                    {GIMP_PDB_DRAWABLE, "drawable "}};
  std::vector<std::string> arguments;
  for (const auto& [type, name] : declared_arguments(procedure)) {
    arguments.push_back(types.at(type) + name);
  }
  return arguments;
}

void save(Image image, const char* path) {
  const Owned<char> whole(g_canonicalize_filename(path, nullptr));
  check(gimp_file_save(GIMP_RUN_NONINTERACTIVE, image, top_layers(image).at(0), whole.get(),
                       whole.get()));
}

Item new_group(Image image) { return gimp_layer_group_new(image); }

Item new_text_layer(Image image, const char* text) {
  return gimp_text_layer_new(image, text, "Sans-serif", 40, GIMP_UNIT_PIXEL);
}

std::vector<GimpPrecision> precisions() {
  return {GIMP_PRECISION_U8_GAMMA,    GIMP_PRECISION_U8_LINEAR,   GIMP_PRECISION_U16_GAMMA,
          GIMP_PRECISION_U16_LINEAR,  GIMP_PRECISION_U32_GAMMA,   GIMP_PRECISION_U32_LINEAR,
          GIMP_PRECISION_HALF_GAMMA,  GIMP_PRECISION_HALF_LINEAR, GIMP_PRECISION_FLOAT_GAMMA,
          GIMP_PRECISION_FLOAT_LINEAR};
}

}  // namespace phasor::plugin

const GimpPlugInInfo PLUG_IN_INFO = {nullptr, nullptr, phasor::plugin::query,
                                     phasor::plugin::run_procedure};

MAIN()
