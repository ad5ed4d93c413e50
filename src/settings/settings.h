// A value for each of the operations' properties.
#pragma once

#include <gegl.h>

#include <map>
#include <string>
#include <string_view>
#include <variant>

#include "kernel/recipe.h"

namespace phasor::settings {

/// Values are always within their declared ranges. Whatever refuses one throws an Error that names
/// the property, and changes nothing. No text form depends on the locale.
class Settings {
 public:
  /// The declared defaults.
  Settings();

  /// Any setting but a string. A boolean is 0 or 1, and a choice is its number.
  double number(std::string_view name) const;
  void set_number(std::string_view name, double number);

  /// Any setting: "12.5", "bubble", "true".
  std::string text(std::string_view name) const;
  void set_text(std::string_view name, std::string_view text);

  /// The part that chooses the kernel.
  kernel::Recipe recipe() const;

  /// Throws an Error if the curve or the kernel cannot be used. The operations would only warn.
  void validate() const;

  /// Copies the settings that `object` has properties for. It may hold a choice as a string, as
  /// GIMP's configuration objects do.
  void read_from(GObject* object);
  void write_to(GObject* object) const;

  /// Sets the properties of a node that holds either operation.
  void apply_to(GeglNode* node) const;

  bool operator==(const Settings&) const = default;

 private:
  std::map<const GParamSpec*, std::variant<double, std::string>> values_;
};

}  // namespace phasor::settings
