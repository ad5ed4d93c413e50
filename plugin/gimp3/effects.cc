#include "plugin/effects.h"

#include <glib/gi18n-lib.h>
#include <gmodule.h>

#include <array>

#include "gegl/properties.h"
#include "plugin/edits.h"
#include "plugin/gimp3/effect_list.h"

namespace phasor::plugin {
namespace {

std::string operation_of(GimpDrawableFilter* filter) {
  const Owned<char> name(gimp_drawable_filter_get_operation_name(filter));
  return name ? name.get() : "";
}

const char* operation_for(const Effect& effect) {
  if (!effect.scene.empty()) return op::kSceneBlur;
  return effect.settings.has_shape() ? op::kFocusBlur : op::kBokeh;
}

/// libgimp passes a choice by its name.
std::string text_property(GObject* config, const char* name) {
  if (g_object_class_find_property(G_OBJECT_GET_CLASS(config), name) == nullptr) return {};
  char* text = nullptr;
  g_object_get(config, name, &text, nullptr);
  return text != nullptr ? Owned<char>(text).get() : "";
}

/// An XCF file keeps numbers as floats, in which 0.35 comes back as 0.349999994.
settings::Settings without_float_noise(settings::Settings settings) {
  for (const settings::Declaration& setting : settings::declarations()) {
    if (setting.type != settings::Type::kReal) continue;
    std::array<char, G_ASCII_DTOSTR_BUF_SIZE> text = {};
    settings.set_text(setting.name, g_ascii_formatd(text.data(), text.size(), "%.7g",
                                                    settings.number(setting.name)));
  }
  return settings;
}

Effect values_of(GimpDrawableFilter* filter) {
  GObject* config = config_of(filter);
  const bool is_on_source = text_property(config, op::kFrameProperty) == "source";
  return {without_float_noise(op::read_settings(config)), text_property(config, op::kSceneProperty),
          is_on_source ? op::Frame::kSource : op::Frame::kInput};
}

void set_values(GimpDrawableFilter* filter, const Effect& effect) {
  GObject* config = config_of(filter);
  op::write_settings(effect.settings, config);
  g_object_set(config, op::kFrameProperty, effect.frame == op::Frame::kSource ? "source" : "input",
               nullptr);
  if (operation_of(filter) == op::kSceneBlur)
    g_object_set(config, op::kSceneProperty, effect.scene.c_str(), nullptr);
}

/// libgimp sends its own defaults with the next update, unless it is told.
void mix_like(GimpDrawableFilter* model, GimpDrawableFilter* filter) {
  gimp_drawable_filter_set_opacity(filter, gimp_drawable_filter_get_opacity(model));
  gimp_drawable_filter_set_blend_mode(filter, gimp_drawable_filter_get_blend_mode(model));
}

GimpDrawableFilter* new_effect(Item layer, const Effect& effect) {
  GimpDrawableFilter* filter =
      gimp_drawable_filter_new(layer, operation_for(effect), _("Phasor Lens Blur"));
  check(filter != nullptr);
  set_values(filter, effect);
  return filter;
}

void append_effect(Item layer, GimpDrawableFilter* filter) {
  gimp_drawable_append_filter(layer, filter);
  check(gimp_pdb_get_last_status(gimp_get_pdb()) == GIMP_PDB_SUCCESS);
}

}  // namespace

// GIMP 3.2 keeps effects on channels too, but refuses them from a plug-in.
bool takes_effects(Item drawable) {
  return gimp_item_is_layer(drawable) && !gimp_layer_is_floating_sel(drawable);
}

bool knows_operations(Item layer) {
  // The newest of the operations, so that the module of an older Phasor does not pass.
  GimpDrawableFilter* trial = gimp_drawable_filter_new(layer, op::kSceneBlur, "");
  return trial != nullptr && gimp_drawable_filter_delete(trial);
}

void add_effect(Item layer, const Effect& effect) {
  append_effect(layer, new_effect(layer, effect));
}

std::optional<PlacedEffect> find_effect(Item drawable) {
  const std::vector<GimpDrawableFilter*> effects = effects_of(drawable);
  for (const bool even_if_off : {false, true}) {
    for (int place = 0; GimpDrawableFilter * filter : effects) {
      if (operation_of(filter).starts_with("phasor:") &&
          (even_if_off || gimp_drawable_filter_get_visible(filter))) {
        return PlacedEffect{values_of(filter), place, filter == effects.back()};
      }
      ++place;
    }
  }
  return std::nullopt;
}

// GIMP can undo the removal and the addition of an effect, but adds only on top. It keeps no undo
// step for an update, so that is done to a copy of the layer.
Item change_effect(Item layer, const PlacedEffect& old, const Effect& effect) {
  GimpDrawableFilter* model = effects_of(layer).at(old.place);
  const std::string operation = operation_of(model);
  const bool can_update =
      !old.is_masked && (operation == op::kSceneBlur || operation == operation_for(effect));
  if (old.place == 0 || !can_update) {
    GimpDrawableFilter* filter = new_effect(layer, effect);
    mix_like(model, filter);
    check(gimp_drawable_filter_delete(model));
    append_effect(layer, filter);
    return layer;
  }
  const Item copy = gimp_layer_copy(layer);
  check(copy != kNoItem);
  GimpDrawableFilter* filter = effects_of(copy).at(old.place);
  set_values(filter, effect);
  mix_like(model, filter);
  gimp_drawable_filter_update(filter);
  check(gimp_drawable_filter_set_visible(filter, TRUE));
  replace_layer(layer, copy);
  return copy;
}

bool has_effects(Item drawable) { return !effects_of(drawable).empty(); }

bool must_stay_editable(Item drawable) {
  // libgimp 3.0 has neither the type nor the function, so both are looked up by name.
  GimpItem* item = drawable;
  const GType rasterizable = g_type_from_name("GimpRasterizable");
  if (rasterizable == G_TYPE_INVALID || !G_TYPE_CHECK_INSTANCE_TYPE(item, rasterizable)) {
    return false;
  }
  gboolean (*is_rasterized)(GimpItem*) = nullptr;
  g_module_symbol(g_module_open(nullptr, G_MODULE_BIND_LAZY), "gimp_rasterizable_is_rasterized",
                  reinterpret_cast<gpointer*>(&is_rasterized));
  return is_rasterized != nullptr && !is_rasterized(item);
}

}  // namespace phasor::plugin
