#include "cli/setting_options.h"

#include <glib/gi18n-lib.h>

#include "settings/operations.h"
#include "settings/presets.h"

namespace phasor::cli {
namespace {

using settings::Settings;

std::string negation(const GParamSpec* spec) { return std::string("no-") + spec->name; }

Option option_for(GParamSpec* spec) {
  const std::string initial = Settings().text(spec->name);
  const char* const description = g_param_spec_get_blurb(spec);
  const auto described = [&](const char* placeholder, const std::string& values) {
    return Option{spec->name, placeholder,
                  message(_("%s (%s; default %s)"), description, values.c_str(), initial.c_str())};
  };
  const auto ranged = [&](const char* placeholder, double low, double high) {
    return described(placeholder, message(_("%s to %s"), format_number("%g", low).c_str(),
                                          format_number("%g", high).c_str()));
  };
  if (G_IS_PARAM_SPEC_DOUBLE(spec)) {
    const GParamSpecDouble* range = G_PARAM_SPEC_DOUBLE(spec);
    return ranged(_("NUMBER"), range->minimum, range->maximum);
  }
  if (G_IS_PARAM_SPEC_INT(spec)) {
    const GParamSpecInt* range = G_PARAM_SPEC_INT(spec);
    return ranged(_("COUNT"), range->minimum, range->maximum);
  }
  if (G_IS_PARAM_SPEC_ENUM(spec)) {
    std::vector<std::string> names;
    for (const GEnumValue& choice : settings::choices(spec)) names.emplace_back(choice.value_nick);
    return described(_("NAME"), join(names));
  }
  if (G_IS_PARAM_SPEC_BOOLEAN(spec)) return {spec->name, "", description};
  return {
      spec->name, _("TEXT"),
      initial.empty() ? description : message(_("%s (default %s)"), description, initial.c_str())};
}

/// Errors start with the name of the property, which is that of the option.
void apply_options(const Arguments& arguments, Settings& settings) {
  // An option must show: what would override it gives way, unless that is given too.
  if (arguments.has("quality")) settings.set_number("components", 0);
  if (arguments.has("curve")) settings.set_text("profile", "custom");
  for (const char* name : {"quality", "components", "profile", "profile-amount", "curve"}) {
    if (arguments.has(name)) settings.set_text("kernel", "");
  }

  for (const GParamSpec* spec : settings::properties()) {
    if (const std::optional<std::string> text = arguments.text(spec->name)) {
      if (settings::needs_depth(spec) && !arguments.has("depth")) {
        throw Error(message(_("%s needs --depth"), spec->name));
      }
      settings.set_text(spec->name, G_IS_PARAM_SPEC_BOOLEAN(spec) ? "true" : *text);
    }
    if (arguments.has(negation(spec))) settings.set_text(spec->name, "false");
  }
  settings.validate();
}

}  // namespace

std::vector<Option> setting_options() {
  std::vector<std::string> looks;
  for (const settings::Look& look : settings::built_in_looks()) looks.push_back(look.name);
  std::vector<Option> options = {
      {"preset", _("NAME"),
       message(_("Start from a preset saved in GIMP's dialog, a preset file, or a built-in look "
                 "(%s); the options below change it"),
               join(looks).c_str())}};
  for (GParamSpec* spec : settings::properties()) {
    options.push_back(option_for(spec));
    if (G_IS_PARAM_SPEC_BOOLEAN(spec)) {
      options.push_back({negation(spec), "", message(_("Turns off a preset's %s"), spec->name)});
    }
  }
  return options;
}

Settings settings_from(const Arguments& arguments) {
  Settings settings;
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
  if (arguments.has("curve") && settings.text("profile") != "custom") {
    throw UsageError(_("--curve goes only with --profile custom"));
  }
  return settings;
}

}  // namespace phasor::cli
