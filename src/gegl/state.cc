#include "gegl/state.h"

#include <exception>

namespace phasor::op {
namespace {

GQuark state_key() { return g_quark_from_static_string("phasor-state"); }

}  // namespace

void State::install(GObjectClass* object_class, const std::vector<GParamSpec*>& properties) {
  // Construction sets every property to its default, so the first of these calls makes the State.
  object_class->set_property = [](GObject* object, guint, const GValue* value, GParamSpec* spec) {
    if (g_object_get_qdata(object, state_key()) == nullptr) {
      g_object_set_qdata_full(object, state_key(), new State,
                              [](void* state) { delete static_cast<State*>(state); });
    }
    State& state = of(GEGL_OPERATION(object));
    const std::scoped_lock lock(state.mutex_);
    GValue& stored = state.values_[spec->name].value;
    if (!G_IS_VALUE(&stored)) g_value_init(&stored, spec->value_type);
    g_value_copy(value, &stored);
  };
  object_class->get_property = [](GObject* object, guint, GValue* value, GParamSpec* spec) {
    State& state = of(GEGL_OPERATION(object));
    const std::scoped_lock lock(state.mutex_);
    g_value_copy(&state.values_[spec->name].value, value);
  };
  for (guint id = 1; GParamSpec * spec : properties) {
    g_object_class_install_property(object_class, id++, spec);
  }
}

State& State::of(GeglOperation* operation) {
  return *static_cast<State*>(g_object_get_qdata(G_OBJECT(operation), state_key()));
}

double State::number(std::string_view name) const {
  const std::scoped_lock lock(mutex_);
  const GValue* value = &values_.at(name).value;
  if (G_VALUE_HOLDS_DOUBLE(value)) return g_value_get_double(value);
  if (G_VALUE_HOLDS_ENUM(value)) return g_value_get_enum(value);
  return G_VALUE_HOLDS_INT(value) ? g_value_get_int(value) : g_value_get_boolean(value);
}

std::string State::text(std::string_view name) const {
  const char* text = g_value_get_string(&values_.at(name).value);
  return text != nullptr ? text : "";
}

void State::refit(const kernel::Recipe& recipe) {
  recipe_ = recipe;
  try {
    kernel_ = kernel::make_kernel(recipe);
    complaint_.clear();
  } catch (const std::exception& error) {
    kernel_.reset();
    if (complaint_ == error.what()) return;
    complaint_ = error.what();
    g_log("Phasor", G_LOG_LEVEL_WARNING, "%s; the picture is left as it is", error.what());
  }
}

std::optional<engine::Lens> State::lens() {
  const std::scoped_lock lock(mutex_);
  const kernel::Recipe recipe = {.quality = static_cast<kernel::Quality>(number("quality")),
                                 .components = static_cast<int>(number("components")),
                                 .profile = static_cast<kernel::Profile>(number("profile")),
                                 .amount = number("profile-amount"),
                                 .curve = text("curve"),
                                 .kernel = text("kernel")};
  if (recipe != recipe_) refit(recipe);
  if (!kernel_ || number("radius") == 0) return std::nullopt;
  return engine::Lens{.kernel = *kernel_,
                      .radius = number("radius"),
                      .aspect = number("aspect"),
                      .highlights = engine::Highlights::from_settings(
                          number("highlight-boost"), number("highlight-threshold")),
                      .border = static_cast<engine::Border>(number("border"))};
}

}  // namespace phasor::op
