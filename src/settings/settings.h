// A value for each of the declared settings.
#pragma once

#include <array>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "image/geometry.h"
#include "kernel/kernel.h"

namespace phasor::settings {

using Names = std::set<std::string>;

/// The choices of `depth-source`.
enum class DepthSource { kNone, kEmbedded, kEstimated, kAuto };

inline bool may_estimate(DepthSource source) {
  return source == DepthSource::kEstimated || source == DepthSource::kAuto;
}

/// The ends of a map's range. They are numbers held as text, which is empty where they are unset.
inline constexpr std::array kDepthRangeSettings = {"depth-near", "depth-far"};

struct DepthRange {
  std::optional<double> nearest;
  std::optional<double> farthest;
};

/// Values are always within their declared ranges. Whatever refuses one throws an Error that names
/// the setting, and changes nothing. No text form depends on the locale.
class Settings {
 public:
  /// The declared defaults.
  Settings();

  /// Any setting but text. A switch is 0 or 1, and a choice is its number.
  double number(std::string_view name) const;
  void set_number(std::string_view name, double number);

  /// Any setting: "12.5", "bubble", "true".
  std::string text(std::string_view name) const;
  void set_text(std::string_view name, std::string_view text);

  bool radius_is_percent() const { return text("radius-units") == "percent"; }
  /// How many pixels of a picture of that size a radius of 1 stands for.
  double radius_unit(Size picture) const;

  /// The part that chooses the kernel.
  kernel::Recipe recipe() const;
  /// Throws an Error that names the cause if a setting's text cannot be used.
  kernel::Kernel fitted_kernel() const;

  /// Whether a band or an ellipse stays sharp. A depth map overrides it.
  bool has_shape() const { return text("shape") != "none"; }
  /// A map or a selection overrides it, and it overrides a shape.
  DepthSource depth_source() const { return static_cast<DepthSource>(number("depth-source")); }
  bool has_depth_source() const { return depth_source() != DepthSource::kNone; }

  /// Throws an Error if an end is no number, or the two are equal. Their order depends on the map.
  DepthRange depth_range() const;
  /// Leaves the units and the range of a depth map to the map itself.
  void reset_depth_reading();

  /// Sets what goes without saying once the user has `named` some settings, unless that is named
  /// too: a radius is in pixels, a focus ends `auto-focus`, and a shape ends `depth-source`. An
  /// estimate in place of the source `before` brings `auto-focus` and `auto-matte`, and ends what
  /// was set for reading another map.
  void add_implied(const Names& named, DepthSource before);

  /// Throws an Error if the settings describe no lens, or no range of depth. The operations would
  /// only warn.
  void validate() const;

  bool operator==(const Settings&) const = default;

 private:
  std::vector<std::variant<double, std::string>> values_;  ///< In the order of declaration.
};

}  // namespace phasor::settings
