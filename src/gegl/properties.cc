#include "gegl/properties.h"

#include <gegl-plugin.h>
#include <glib/gi18n-lib.h>

#include <initializer_list>
#include <utility>

#include "kernel/recipe.h"

namespace phasor::op {
namespace {

constexpr auto kFlags =
    static_cast<GParamFlags>(G_PARAM_READWRITE | G_PARAM_CONSTRUCT | int{GEGL_PARAM_PAD_INPUT});

/// Hints for hosts that generate controls. GIMP reads "sensitive" as a condition on other values.
GParamSpec* with_keys(GParamSpec* spec,
                      std::initializer_list<std::pair<const char*, const char*>> keys) {
  for (const auto& [key, value] : keys) gegl_param_spec_set_property_key(spec, key, value);
  return spec;
}

GParamSpec* with_steps(GParamSpec* spec, double small_step, double big_step, int digits) {
  gegl_param_spec_double_set_steps(GEGL_PARAM_SPEC_DOUBLE(spec), small_step, big_step);
  gegl_param_spec_double_set_digits(GEGL_PARAM_SPEC_DOUBLE(spec), digits);
  return spec;
}

GParamSpec* fraction(const char* name, const char* label, const char* description, double initial) {
  return with_steps(
      gegl_param_spec_double(name, label, description, 0, 1, initial, 0, 1, 1, kFlags), 0.01, 0.1,
      2);
}

// The values of each enumeration stand in the order of the C++ one that they are read into.

GType quality_type() {
  static const GEnumValue values[] = {{0, _("Draft"), "draft"},
                                      {1, _("Normal"), "normal"},
                                      {2, _("High"), "high"},
                                      {3, _("Ultra"), "ultra"},
                                      {}};
  static const GType type = g_enum_register_static("PhasorQuality", values);
  return type;
}

GType profile_type() {
  static const GEnumValue values[] = {{0, _("Disc"), "disc"},
                                      {1, _("Soft"), "soft"},
                                      {2, _("Bubble"), "bubble"},
                                      {3, _("Ring"), "ring"},
                                      {4, _("Custom curve"), "custom"},
                                      {5, _("Classic"), "classic"},
                                      {}};
  static const GType type = g_enum_register_static("PhasorProfile", values);
  return type;
}

GType border_type() {
  static const GEnumValue values[] = {
      {0, _("Contain"), "contain"}, {1, _("Wrap"), "wrap"}, {2, _("Spread"), "spread"}, {}};
  static const GType type = g_enum_register_static("PhasorBorder", values);
  return type;
}

GParamSpec* radius() {
  GParamSpec* spec = gegl_param_spec_double(
      "radius", _("Radius"), _("Pixels from the centre of a blurred light to its edge"), 0, 1500,
      10, 0, 300, 2, kFlags);
  return with_keys(with_steps(spec, 1, 10, 1), {{"unit", "pixel-distance"}});
}

}  // namespace

std::vector<GParamSpec*> lens_properties() {
  return {
      radius(),
      gegl_param_spec_enum("quality", _("Quality"),
                           _("Higher quality gives blurred lights a sharper edge, and "
                             "takes longer"),
                           quality_type(), static_cast<int>(kernel::Quality::kNormal), kFlags),
      gegl_param_spec_int("components", _("Components"),
                          _("How many complex Gaussians build the kernel; 0 follows the quality"),
                          0, kernel::kMaxComponents, 0, 0, kernel::kMaxComponents, 1, kFlags),
      gegl_param_spec_enum("profile", _("Bokeh"),
                           _("How the brightness of a blurred light runs from centre to rim"),
                           profile_type(), static_cast<int>(kernel::Profile::kDisc), kFlags),
      with_keys(fraction("profile-amount", _("Amount"),
                         _("How soft the disc, how bright the rim, or how large the hole"), 0.5),
                {{"sensitive", "profile {soft, bubble, ring}"}}),
      with_keys(g_param_spec_string("curve", _("Curve"),
                                    _("Brightness values from centre to rim, with commas between "
                                      "them, for the custom curve"),
                                    "0.4,0.5,0.7,1", kFlags),
                {{"sensitive", "profile {custom}"}}),
      g_param_spec_string("kernel", _("Kernel"),
                          _("Components as \"phasor design\" prints them; unless empty, they "
                            "override quality and bokeh"),
                          "", kFlags),
      with_steps(gegl_param_spec_double("aspect", _("Aspect"),
                                        _("Height over width of a blurred light, for anamorphic "
                                          "ovals"),
                                        0.25, 4, 1, 0.25, 4, 2, kFlags),
                 0.05, 0.25, 2),
      fraction("highlight-boost", _("Highlight boost"),
               _("Lets lights that the camera clipped stand out as discs"), 0),
      fraction("highlight-threshold", _("Highlight threshold"),
               _("Lightness above which the boost sets in"), 0.9),
      gegl_param_spec_enum("border", _("Border"),
                           _("Contain: only pixels inside the image count. Wrap: the result "
                             "tiles. Spread: the image fades into transparency"),
                           border_type(), 0, kFlags),
  };
}

std::vector<GParamSpec*> depth_properties() {
  std::vector<GParamSpec*> specs = lens_properties();
  specs.insert(
      specs.end(),
      {fraction("focus", _("Focus"), _("The depth that is sharp: 1 is nearest, 0 is farthest"), 1),
       fraction("focus-range", _("Focus range"),
                _("How far the sharp zone reaches on each side of the focus"), 0),
       g_param_spec_boolean("invert-depth", _("Invert depth"),
                            _("For depth maps in which black is near"), FALSE, kFlags)});
  return specs;
}

}  // namespace phasor::op
