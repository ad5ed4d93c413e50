#include "settings/settings.h"

#include <glib/gi18n-lib.h>

#include <array>
#include <charconv>
#include <cmath>
#include <utility>

#include "kernel/kernel.h"
#include "kernel/text.h"
#include "settings/error.h"
#include "settings/operations.h"

namespace phasor::settings {
namespace {

/// A GValue that frees what it holds.
struct ScopedValue : GValue {
  explicit ScopedValue(GType type) : GValue() { g_value_init(this, type); }
  ScopedValue(const ScopedValue&) = delete;
  ScopedValue& operator=(const ScopedValue&) = delete;
  ~ScopedValue() { g_value_unset(this); }
};

double number_in(const GValue* value) {
  if (G_VALUE_HOLDS_DOUBLE(value)) return g_value_get_double(value);
  if (G_VALUE_HOLDS_INT(value)) return g_value_get_int(value);
  if (G_VALUE_HOLDS_ENUM(value)) return g_value_get_enum(value);
  return g_value_get_boolean(value) ? 1 : 0;
}

std::string string_in(const GValue* value) {
  const char* text = g_value_get_string(value);
  return text == nullptr ? "" : text;
}

void store(const Settings& settings, const char* name, GValue* value) {
  if (G_VALUE_HOLDS_STRING(value)) return g_value_set_string(value, settings.text(name).c_str());
  const double number = settings.number(name);
  if (G_VALUE_HOLDS_DOUBLE(value)) return g_value_set_double(value, number);
  if (G_VALUE_HOLDS_INT(value)) return g_value_set_int(value, static_cast<int>(number));
  if (G_VALUE_HOLDS_ENUM(value)) return g_value_set_enum(value, static_cast<int>(number));
  g_value_set_boolean(value, number != 0);
}

std::pair<double, double> range_of(const GParamSpec* spec) {
  if (G_IS_PARAM_SPEC_DOUBLE(spec)) {
    return {G_PARAM_SPEC_DOUBLE(spec)->minimum, G_PARAM_SPEC_DOUBLE(spec)->maximum};
  }
  if (G_IS_PARAM_SPEC_INT(spec)) {
    return {G_PARAM_SPEC_INT(spec)->minimum, G_PARAM_SPEC_INT(spec)->maximum};
  }
  return {0, G_IS_PARAM_SPEC_ENUM(spec) ? choices(spec).size() - 1 : 1};
}

/// The shortest text that reads back as the same number.
std::string format_number(double number) {
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr};
}

bool same_word(std::string_view text, std::string_view word) {
  return text.size() == word.size() &&
         g_ascii_strncasecmp(text.data(), word.data(), word.size()) == 0;
}

double parse_number(const GParamSpec* spec, std::string_view text) {
  const bool has_plus = text.starts_with('+') && !text.starts_with("+-");
  const char* const last = text.data() + text.size();
  double number = 0;
  const auto [end, error] = std::from_chars(text.data() + (has_plus ? 1 : 0), last, number);
  if (error == std::errc() && end == last) return number;
  throw Error(message(_("%s: %s is not a number such as 2 or 0.5"), spec->name,  //
                      quote(text).c_str()));
}

int parse_choice(const GParamSpec* spec, std::string_view text) {
  std::string names;
  for (const GEnumValue& choice : choices(spec)) {
    if (same_word(text, choice.value_nick)) return choice.value;
    names += (names.empty() ? "" : ", ") + std::string(choice.value_nick);
  }
  throw Error(message(_("%s: %s is not one of %s"), spec->name, quote(text).c_str(),  //
                      names.c_str()));
}

bool parse_boolean(const GParamSpec* spec, std::string_view text) {
  for (const auto& [yes, no] : {std::pair{"true", "false"}, {"yes", "no"}, {"1", "0"}}) {
    if (same_word(text, yes)) return true;
    if (same_word(text, no)) return false;
  }
  throw Error(message(_("%s: %s is neither true nor false"), spec->name, quote(text).c_str()));
}

}  // namespace

Settings::Settings() {
  for (GParamSpec* spec : properties()) {
    const GValue* initial = g_param_spec_get_default_value(spec);
    if (G_IS_PARAM_SPEC_STRING(spec)) {
      values_.emplace(spec, string_in(initial));
    } else {
      values_.emplace(spec, number_in(initial));
    }
  }
}

double Settings::number(std::string_view name) const {
  return std::get<double>(values_.at(property(name)));
}

void Settings::set_number(std::string_view name, double number) {
  const GParamSpec* spec = property(name);
  const auto [low, high] = range_of(spec);
  if (std::isnan(number) || number < low || number > high) {
    throw Error(message(_("%s: %s is not between %s and %s"), spec->name,
                        format_number(number).c_str(), format_number(low).c_str(),
                        format_number(high).c_str()));
  }
  if (!G_IS_PARAM_SPEC_DOUBLE(spec) && number != std::floor(number)) {
    throw Error(
        message(_("%s: %s is not a whole number"), spec->name, format_number(number).c_str()));
  }
  std::get<double>(values_.at(spec)) = number;
}

std::string Settings::text(std::string_view name) const {
  const GParamSpec* spec = property(name);
  if (G_IS_PARAM_SPEC_STRING(spec)) return std::get<std::string>(values_.at(spec));
  if (G_IS_PARAM_SPEC_ENUM(spec)) return choices(spec)[static_cast<int>(number(name))].value_nick;
  if (G_IS_PARAM_SPEC_BOOLEAN(spec)) return number(name) != 0 ? "true" : "false";
  return format_number(number(name));
}

void Settings::set_text(std::string_view name, std::string_view text) {
  const GParamSpec* spec = property(name);
  if (G_IS_PARAM_SPEC_STRING(spec)) {
    values_.at(spec) = std::string(text);
  } else if (G_IS_PARAM_SPEC_ENUM(spec)) {
    set_number(name, parse_choice(spec, text));
  } else if (G_IS_PARAM_SPEC_BOOLEAN(spec)) {
    set_number(name, parse_boolean(spec, text) ? 1 : 0);
  } else {
    set_number(name, parse_number(spec, text));
  }
}

kernel::Recipe Settings::recipe() const {
  return {.quality = static_cast<kernel::Quality>(number("quality")),
          .components = static_cast<int>(number("components")),
          .profile = static_cast<kernel::Profile>(number("profile")),
          .amount = number("profile-amount"),
          .curve = text("curve"),
          .kernel = text("kernel")};
}

void Settings::validate() const {
  try {
    kernel::make_kernel(recipe());
  } catch (const kernel::TextError& error) {
    throw Error(error.what());
  }
}

void Settings::read_from(GObject* object) {
  Settings result = *this;
  for (const GParamSpec* spec : properties()) {
    const GParamSpec* theirs = g_object_class_find_property(G_OBJECT_GET_CLASS(object), spec->name);
    if (theirs == nullptr) continue;
    ScopedValue value(theirs->value_type);
    g_object_get_property(object, spec->name, &value);
    if (G_VALUE_HOLDS_STRING(&value)) {
      result.set_text(spec->name, string_in(&value));
    } else {
      result.set_number(spec->name, number_in(&value));
    }
  }
  *this = std::move(result);
}

void Settings::write_to(GObject* object) const {
  for (const GParamSpec* spec : properties()) {
    const GParamSpec* theirs = g_object_class_find_property(G_OBJECT_GET_CLASS(object), spec->name);
    if (theirs == nullptr) continue;
    ScopedValue value(theirs->value_type);
    store(*this, spec->name, &value);
    g_object_set_property(object, spec->name, &value);
  }
}

void Settings::apply_to(GeglNode* node) const {
  write_to(G_OBJECT(gegl_node_get_gegl_operation(node)));
}

}  // namespace phasor::settings
