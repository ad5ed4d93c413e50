#include "gegl/properties.h"

#include <gegl-plugin.h>

#include <string>
#include <string_view>

namespace phasor::op {
namespace {

using settings::Declaration;
using settings::Settings;
using settings::Type;
using settings::Unit;

constexpr auto kFlags =
    static_cast<GParamFlags>(G_PARAM_READWRITE | G_PARAM_CONSTRUCT | int{GEGL_PARAM_PAD_INPUT});

/// A GValue that frees what it holds.
struct ScopedValue : GValue {
  explicit ScopedValue(GType type) : GValue() { g_value_init(this, type); }
  ScopedValue(const ScopedValue&) = delete;
  ScopedValue& operator=(const ScopedValue&) = delete;
  ~ScopedValue() { g_value_unset(this); }
};

/// "depth-units" becomes "PhasorDepthUnits". XCF files store these names.
std::string type_name(std::string_view setting) {
  if (setting == "shape") return "PhasorShapeOrNone";
  std::string name = "Phasor";
  for (char previous = '-'; const char c : setting) {
    if (c != '-') name += previous == '-' ? g_ascii_toupper(c) : c;
    previous = c;
  }
  return name;
}

/// With the choices from `first` on.
GParamSpec* new_choice(const Declaration& setting, const std::string& name_of_type, int first = 0) {
  const int count = static_cast<int>(setting.choices.size());
  GType type = g_type_from_name(name_of_type.c_str());
  if (type == G_TYPE_INVALID) {
    auto* values = g_new0(GEnumValue, count + 1);
    for (int i = first; i < count; ++i) {
      values[i - first] = {i, setting.choices[i].label, setting.choices[i].name};
    }
    // NOLINTNEXTLINE(clang-analyzer-unix.Malloc): the type keeps the values for ever.
    type = g_enum_register_static(name_of_type.c_str(), values);
  }
  return gegl_param_spec_enum(setting.name, setting.label, setting.description, type,
                              std::max(static_cast<int>(setting.initial), first), kFlags);
}

GParamSpec* new_real(const Declaration& setting) {
  const settings::Slider& slider = setting.slider;
  GParamSpec* spec = gegl_param_spec_double(setting.name, setting.label, setting.description,
                                            setting.least, setting.most, setting.initial,
                                            setting.least, slider.end, slider.gamma, kFlags);
  gegl_param_spec_double_set_steps(GEGL_PARAM_SPEC_DOUBLE(spec), slider.step, slider.page);
  gegl_param_spec_double_set_digits(GEGL_PARAM_SPEC_DOUBLE(spec), slider.digits);
  return spec;
}

GParamSpec* new_specification(const Declaration& setting) {
  const int most = static_cast<int>(setting.most);
  switch (setting.type) {
    case Type::kWhole:
      return gegl_param_spec_int(setting.name, setting.label, setting.description, 0, most, 0, 0,
                                 std::min(most, 1000), 1, kFlags);
    case Type::kSwitch:
      return g_param_spec_boolean(setting.name, setting.label, setting.description, FALSE, kFlags);
    case Type::kText:
      return g_param_spec_string(setting.name, setting.label, setting.description,
                                 setting.initial_text, kFlags);
    case Type::kChoice:
      return new_choice(setting, type_name(setting.name));
    default:
      return new_real(setting);
  }
}

/// Hints for hosts that generate controls: GIMP gives a dial to an angle, and a picker to a point.
void add_hints(const Declaration& setting, GParamSpec* spec) {
  const auto hint = [spec](const char* key, const char* value) {
    gegl_param_spec_set_property_key(spec, key, value);
  };
  if (setting.condition != nullptr) hint("sensitive", setting.condition);
  if (setting.unit == Unit::kPixels) hint("unit", "pixel-distance");
  if (setting.unit == Unit::kDegrees) {
    hint("unit", "degree");
    hint("direction", "cw");
  }
  if (setting.unit == Unit::kShareOfWidth || setting.unit == Unit::kShareOfHeight) {
    hint("unit", "relative-coordinate");
    hint("axis", setting.unit == Unit::kShareOfWidth ? "x" : "y");
  }
}

/// Shows `visit` each setting that `object` has a property for, with an empty value of its type.
void for_each_property(GObject* object, const auto& visit) {
  for (const Declaration& setting : settings::declarations()) {
    if (const auto* spec = g_object_class_find_property(G_OBJECT_GET_CLASS(object), setting.name)) {
      ScopedValue value(spec->value_type);
      visit(setting.name, &value);
    }
  }
}

}  // namespace

GParamSpec* new_property(const Declaration& setting) {
  GParamSpec* spec = new_specification(setting);
  add_hints(setting, spec);
  return spec;
}

std::vector<GParamSpec*> new_properties(std::initializer_list<const char*> names) {
  std::vector<GParamSpec*> specs;
  for (const char* name : names) specs.push_back(new_property(settings::declaration(name)));
  return specs;
}

GParamSpec* new_shape_property() {
  return new_choice(settings::declaration("shape"), "PhasorShape", 1);
}

void get_value(const Settings& settings, std::string_view name, GValue* value) {
  if (G_VALUE_HOLDS_STRING(value)) return g_value_set_string(value, settings.text(name).c_str());
  const double number = settings.number(name);
  if (G_VALUE_HOLDS_DOUBLE(value)) return g_value_set_double(value, number);
  if (G_VALUE_HOLDS_INT(value)) return g_value_set_int(value, static_cast<int>(number));
  if (G_VALUE_HOLDS_ENUM(value)) return g_value_set_enum(value, static_cast<int>(number));
  g_value_set_boolean(value, number != 0);
}

void set_value(Settings& settings, std::string_view name, const GValue* value) {
  if (G_VALUE_HOLDS_DOUBLE(value)) return settings.set_number(name, g_value_get_double(value));
  if (G_VALUE_HOLDS_INT(value)) return settings.set_number(name, g_value_get_int(value));
  if (G_VALUE_HOLDS_ENUM(value)) return settings.set_number(name, g_value_get_enum(value));
  if (G_VALUE_HOLDS_BOOLEAN(value)) return settings.set_number(name, g_value_get_boolean(value));
  const char* text = g_value_get_string(value);
  settings.set_text(name, text == nullptr ? "" : text);
}

Settings read_settings(GObject* object) {
  Settings settings;
  for_each_property(object, [&](const char* name, GValue* value) {
    g_object_get_property(object, name, value);
    set_value(settings, name, value);
  });
  return settings;
}

void write_settings(const Settings& settings, GObject* object) {
  for_each_property(object, [&](const char* name, GValue* value) {
    get_value(settings, name, value);
    g_object_set_property(object, name, value);
  });
}

}  // namespace phasor::op
