#include "settings/settings.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "base/message.h"
#include "image/per_thread.h"
#include "kernel/number.h"
#include "kernel/text.h"
#include "settings/declarations.h"

namespace phasor::settings {
namespace {

using kernel::format_number;

std::size_t index_of(const Declaration& setting) { return &setting - declarations().data(); }

bool same_word(std::string_view text, std::string_view word) {
  return text.size() == word.size() &&
         g_ascii_strncasecmp(text.data(), word.data(), word.size()) == 0;
}

double parse_number(const Declaration& setting, std::string_view text) {
  if (const auto number = kernel::parse_number(text)) return *number;
  throw Error(message(_("%s: %s is not a number such as 2 or 0.5"), setting.name,  //
                      quote(text).c_str()));
}

int parse_choice(const Declaration& setting, std::string_view text) {
  std::string names;
  for (int number = 0; const Choice& choice : setting.choices) {
    if (same_word(text, choice.name)) return number;
    names += (number++ == 0 ? "" : ", ") + std::string(choice.name);
  }
  throw Error(message(_("%s: %s is not one of %s"), setting.name, quote(text).c_str(),  //
                      names.c_str()));
}

bool parse_switch(const Declaration& setting, std::string_view text) {
  for (const auto& [yes, no] : {std::pair{"true", "false"}, {"yes", "no"}, {"1", "0"}}) {
    if (same_word(text, yes)) return true;
    if (same_word(text, no)) return false;
  }
  throw Error(message(_("%s: %s is neither true nor false"), setting.name, quote(text).c_str()));
}

}  // namespace

Settings::Settings() {
  for (const Declaration& setting : declarations()) {
    if (setting.type == Type::kText) {
      values_.emplace_back(setting.initial_text);
    } else {
      values_.emplace_back(setting.initial);
    }
  }
}

double Settings::number(std::string_view name) const {
  return std::get<double>(values_[index_of(declaration(name))]);
}

void Settings::set_number(std::string_view name, double number) {
  const Declaration& setting = declaration(name);
  if (std::isnan(number) || number < setting.least || number > setting.most) {
    throw Error(message(_("%s: %s is not between %s and %s"), setting.name,
                        format_number(number).c_str(), format_number(setting.least).c_str(),
                        format_number(setting.most).c_str()));
  }
  if (setting.type != Type::kReal && number != std::floor(number)) {
    throw Error(
        message(_("%s: %s is not a whole number"), setting.name, format_number(number).c_str()));
  }
  std::get<double>(values_[index_of(setting)]) = number;
}

std::string Settings::text(std::string_view name) const {
  const Declaration& setting = declaration(name);
  if (setting.type == Type::kText) return std::get<std::string>(values_[index_of(setting)]);
  if (setting.type == Type::kChoice) return setting.choices[static_cast<int>(number(name))].name;
  if (setting.type == Type::kSwitch) return number(name) != 0 ? "true" : "false";
  return format_number(number(name));
}

void Settings::set_text(std::string_view name, std::string_view text) {
  const Declaration& setting = declaration(name);
  if (setting.type == Type::kText) {
    values_[index_of(setting)] = std::string(text);
  } else if (setting.type == Type::kChoice) {
    set_number(name, parse_choice(setting, text));
  } else if (setting.type == Type::kSwitch) {
    set_number(name, parse_switch(setting, text) ? 1 : 0);
  } else {
    set_number(name, parse_number(setting, text));
  }
}

double Settings::radius_unit(Size picture) const {
  return radius_is_percent() ? std::max(picture.x, picture.y) / 100.0 : 1;
}

kernel::Recipe Settings::recipe() const {
  return {.quality = static_cast<kernel::Quality>(number("quality")),
          .components = static_cast<int>(number("components")),
          .profile = static_cast<kernel::Profile>(number("profile")),
          .amount = number("profile-amount"),
          .curve = text("curve"),
          .kernel = text("kernel"),
          .blades = static_cast<int>(number("blades")),
          .curvature = number("blade-curvature"),
          .outline = text("outline")};
}

kernel::Kernel Settings::fitted_kernel() const {
  // Fitting takes milliseconds, and most changes of a setting leave the kernel as it is.
  struct Last {
    std::optional<kernel::Recipe> recipe;
    kernel::Kernel kernel;
  };
  Last& last = per_thread<Last>();
  if (const kernel::Recipe now = recipe(); now != last.recipe) {
    last.kernel = kernel::make_kernel(now);
    last.recipe = now;
  }
  return last.kernel;
}

DepthRange Settings::depth_range() const {
  const auto end = [this](const char* name) -> std::optional<double> {
    if (kernel::is_blank(text(name))) return std::nullopt;
    const double value = parse_number(declaration(name), text(name));
    if (std::isnan(value)) throw Error(message(_("%s: nan is not a number; leave it empty"), name));
    return value;
  };
  const DepthRange range = {end("depth-near"), end("depth-far")};
  if (range.nearest && range.nearest == range.farthest)
    throw Error(_("depth-near: it equals depth-far, which leaves no range between them"));
  return range;
}

void Settings::reset_depth_reading() {
  set_text("depth-units", "auto");
  for (const char* name : kDepthRangeSettings) set_text(name, "");
}

void Settings::add_implied(const Names& named, DepthSource before) {
  const auto imply = [&](const char* name, double number) {
    if (!named.contains(name)) set_number(name, number);
  };
  if (named.contains("radius")) imply("radius-units", 0);
  if (named.contains("shape") && has_shape()) imply("depth-source", 0);
  if (may_estimate(depth_source()) && !may_estimate(before)) {
    for (const char* name : {"depth-units", "invert-depth", "depth-refine"}) imply(name, 0);
    for (const char* name : kDepthRangeSettings) {
      if (!named.contains(name)) set_text(name, "");
    }
    for (const char* name : {"auto-focus", "auto-matte"}) imply(name, 1);
  }
  if (named.contains("focus")) imply("auto-focus", 0);
}

void Settings::validate() const {
  // The operations take these as round, since a slider has to pass them.
  if (const double blades = number("blades"); blades == 1 || blades == 2) {
    throw Error(_("blades: a polygon takes at least 3, and 0 is round"));
  }
  fitted_kernel();
  depth_range();
}

}  // namespace phasor::settings
