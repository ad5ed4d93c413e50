#include "cli/setting_options.h"

#include <glib/gi18n-lib.h>

#include <utility>

#include "settings/presets.h"

namespace phasor::cli {
namespace {

using settings::Declaration;
using settings::Group;
using settings::Settings;
using settings::Type;

std::string negation(const Declaration& declared) { return std::string("no-") + declared.name; }

/// Errors start with the name of the setting, which is that of the option.
void apply_options(const Arguments& arguments, Settings& settings) {
  const settings::DepthSource before = settings.depth_source();
  // An option must take effect, so a setting that would override it is reset, unless that is given
  // too.
  if (arguments.has("quality")) settings.set_number("components", 0);
  if (arguments.has("curve")) settings.set_text("profile", "custom");
  if (arguments.has("blades")) settings.set_text("outline", "");
  for (const char* name : {"quality", "components", "profile", "profile-amount", "curve"}) {
    if (arguments.has(name)) settings.set_text("kernel", "");
  }
  if (arguments.has("depth")) settings.set_text("depth-source", "none");
  if (arguments.has("embedded-depth")) settings.set_text("depth-source", "embedded");
  settings::Names named = arguments.names();
  for (const Declaration& declared : settings::declarations()) {
    if (std::optional<std::string> text = arguments.text(declared.name)) {
      if (declared.name == std::string_view("radius") && text->ends_with('%')) {
        text->pop_back();
        settings.set_text("radius-units", "percent");
        named.insert("radius-units");
      }
      settings.set_text(declared.name, declared.type == Type::kSwitch ? "true" : *text);
    }
    if (arguments.has(negation(declared))) {
      settings.set_text(declared.name, "false");
      named.insert(declared.name);
    }
  }
  settings.add_implied(named, before);
  settings.validate();
}

void refuse_idle_options(const Arguments& arguments, const Settings& settings) {
  const bool has_map = has_depth(arguments, settings);
  if (settings.has_depth_source()) {
    arguments.refuse_both("depth", "depth-source");
    if (settings.has_shape()) arguments.refuse_both("depth-source", "shape");
  }
  if (arguments.has("depth-model") && !may_estimate(settings.depth_source())) {
    throw UsageError(_("--depth-model needs --depth-source estimated or auto"));
  }
  for (const Declaration& declared : settings::declarations()) {
    if (!arguments.has(declared.name) || declared.name == std::string_view("shape")) continue;
    const bool needs_map =
        declared.group == Group::kDepthMap || std::string_view(declared.name).starts_with("auto-");
    if (needs_map && !has_map) {
      throw UsageError(
          message(_("--%s needs --depth or --embedded-depth, or --depth-source"), declared.name));
    }
    if (declared.group == Group::kShape && (has_map || !settings.has_shape())) {
      throw UsageError(message(_("--%s needs --shape"), declared.name));
    }
  }
  if (arguments.text("radius").value_or("").ends_with('%') && !settings.radius_is_percent()) {
    throw UsageError(_("a --radius with % does not go with --radius-units pixels"));
  }
  if (arguments.has("curve") && settings.text("profile") != "custom") {
    throw UsageError(_("--curve goes only with --profile custom"));
  }
}

}  // namespace

Option preset_option() {
  std::vector<std::string> looks;
  for (const settings::Look& look : settings::built_in_looks()) looks.push_back(look.name);
  return {"preset", _("NAME"),
          message(_("Start from a preset saved in GIMP's dialog, a preset file, or a built-in look "
                    "(%s); the options below change it"),
                  join(looks).c_str())};
}

Option option_for(const Declaration& declared) {
  const std::string initial = Settings().text(declared.name);
  std::string words = declared.description;
  if (declared.name == std::string_view("radius")) words += _(", in pixels or with % after it");
  const char* const description = words.c_str();
  const auto described = [&](const char* placeholder, const std::string& values) {
    return Option{declared.name, placeholder,
                  message(_("%s (%s; default %s)"), description, values.c_str(), initial.c_str())};
  };
  if (declared.type == Type::kReal || declared.type == Type::kWhole) {
    return described(declared.type == Type::kReal ? _("NUMBER") : _("COUNT"),
                     message(_("%s to %s"), format_number("%.10g", declared.least).c_str(),
                             format_number("%.10g", declared.most).c_str()));
  }
  if (declared.type == Type::kChoice) {
    std::vector<std::string> names;
    names.reserve(declared.choices.size());
    for (const settings::Choice& choice : declared.choices) names.emplace_back(choice.name);
    return described(_("NAME"), join(names));
  }
  if (declared.type == Type::kSwitch) return {declared.name, "", description};
  return {
      declared.name, declared.name == std::string_view("depth-model") ? _("FILE") : _("TEXT"),
      initial.empty() ? description : message(_("%s (default %s)"), description, initial.c_str())};
}

void add_options(const Declaration& declared, std::vector<Option>& options) {
  options.push_back(option_for(declared));
  if (declared.type != Type::kSwitch) return;
  options.push_back({negation(declared), "", message(_("Turns %s off"), declared.name)});
}

bool has_depth(const Arguments& arguments, const Settings& settings) {
  return arguments.has("depth") || settings.has_depth_source();
}

Settings settings_from(const Arguments& arguments, Settings defaults) {
  Settings settings = std::move(defaults);
  try {
    if (const auto preset = arguments.text("preset")) settings = settings::find_preset(*preset);
  } catch (const Error& error) {
    throw UsageError(std::string("--preset: ") + error.what());
  }
  try {
    apply_options(arguments, settings);
  } catch (const Error& error) {
    throw UsageError(std::string("--") + error.what());
  }
  refuse_idle_options(arguments, settings);
  return settings;
}

}  // namespace phasor::cli
