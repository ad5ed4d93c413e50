// What a picture's samples mean as light.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "files/core/color_label.h"
#include "files/core/layout.h"

namespace phasor::files {

/// From a sample, on a scale of 0 to 1, to linear light. It never falls. The default is linear.
struct Curve {
  /// ICC's g, a, b, c and d: light is (a x + b)^g from x = d on, and c x below.
  using Parameters = std::array<double, 5>;

  std::function<double(double)> to_light = {};  ///< Empty if linear.
  Parameters parameters = {1, 1, 0, 1, 0};      ///< For curves that were made from them.

  static Curve parametric(const Parameters& parameters);
  static Curve gamma(double exponent) { return parametric({exponent, 1, 0, 0, 0}); }
  static Curve srgb() { return parametric({2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045}); }

  double operator()(double sample) const { return to_light ? to_light(sample) : sample; }
  bool resembles(const Curve& other, double tolerance) const;
};

/// The default is sRGB, without a profile.
struct Color {
  Primaries primaries = {};
  std::vector<Curve> curves = {Curve::srgb()};  ///< One for all colours, or one each.
  std::string profile = {};                     ///< ICC: the file's own, or one made to match.
  std::optional<Cicp> cicp = {};

  static Color linear(const Primaries& primaries = {}) { return {primaries, {Curve()}}; }

  /// Primaries that span no colours count as none. Throws Error.
  static Color of_label(const ColorLabel& label, const Layout& layout);
  /// By a profile. Without one that suits the model, integers are sRGB and floats are linear. One
  /// that has no curves is kept, and light is then mixed by sRGB's.
  static Color of_profile(std::string_view profile, const Layout& layout);
  /// With a profile made to match, unless samples of that layout mean the same without.
  static Color described(const Primaries& primaries, const Curve& curve, const Layout& layout);
  /// Throws Error for numbers that stand for nothing that Phasor knows.
  static Color of_code_points(Cicp cicp, const Layout& layout);
  /// The usual colour of HDR: ITU-R BT.2100's primaries, under the PQ curve.
  static Color pq();

  bool is_linear() const { return curves.size() == 1 && !curves[0].to_light; }
  /// Whether samples reach beyond white by a curve that only CICP can state: PQ or HLG.
  bool is_hdr() const;
};

}  // namespace phasor::files
