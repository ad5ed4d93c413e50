// Every setting, declared once. GEGL's properties, the dialog's controls, the command's options and
// saved presets all derive from this table, which needs no host to be running.
#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace phasor::settings {

/// In pixels.
inline constexpr double kLargestRadius = 1500;

enum class Type { kReal, kWhole, kSwitch, kChoice, kText };

/// The blurs on which a setting has an effect: all, those by a depth map, or those around a shape.
/// The last group tells what to find out about each photo, and the operations do not have it.
enum class Group { kLens, kDepthMap, kShape, kScene };

/// What a number measures, for hosts that offer a better control than a slider.
enum class Unit { kNone, kPixels, kDegrees, kShareOfWidth, kShareOfHeight };

/// A choice's number is its place in the list. XCF files store that: append, never reorder.
struct Choice {
  const char* name;
  const char* label;
};

/// How a real number is best shown.
struct Slider {
  double end = 1;    ///< Larger values can only be typed.
  double gamma = 1;  ///< Above 1, small values get more of the slider.
  double step = 0.01;
  double page = 0.1;
  int digits = 2;
};

/// Labels and descriptions are translated.
struct Declaration {
  const char* name;
  const char* label;
  const char* description;
  Type type = Type::kReal;
  Group group = Group::kLens;
  /// Of all but text. A switch is 0 or 1, and a choice is its number.
  double least = 0;
  double most = 1;
  double initial = 0;
  const char* initial_text = "";
  std::vector<Choice> choices = {};
  Slider slider = {};
  Unit unit = Unit::kNone;
  /// When the setting counts, in the notation of GIMP's generic dialog. Null if it always does.
  const char* condition = nullptr;
};

/// Tells gettext where Phasor's translations are. Call it before anything else here.
void bind_translations();

std::span<const Declaration> declarations();

/// The setting of that name. Throws Error if there is none.
const Declaration& declaration(std::string_view name);

}  // namespace phasor::settings
