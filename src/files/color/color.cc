#include "files/color/color.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cmath>

#include "base/message.h"
#include "files/color/icc.h"

namespace phasor::files {
namespace {

constexpr int kUnspecified = 2;
constexpr int kBt2020 = 9;
constexpr int kPq = 16;
constexpr int kHlg = 18;

std::optional<Primaries> primaries_numbered(int number) {
  switch (number) {
    case 1:
    case kUnspecified:
      return Primaries();
    case 4:  // NTSC of 1953.
      return {{{0.67, 0.33, 0.21, 0.71, 0.14, 0.08, 0.31, 0.316}}};
    case 5:  // PAL.
      return {{{0.64, 0.33, 0.29, 0.6, 0.15, 0.06, 0.3127, 0.329}}};
    case 6:  // SMPTE 170M and 240M.
    case 7:
      return {{{0.63, 0.34, 0.31, 0.595, 0.155, 0.07, 0.3127, 0.329}}};
    case 8:  // Film.
      return {{{0.681, 0.319, 0.243, 0.692, 0.145, 0.049, 0.31, 0.316}}};
    case kBt2020:
      return {{{0.708, 0.292, 0.17, 0.797, 0.131, 0.046, 0.3127, 0.329}}};
    case 11:  // DCI-P3.
      return {{{0.68, 0.32, 0.265, 0.69, 0.15, 0.06, 0.314, 0.351}}};
    case 12:  // Display P3.
      return {{{0.68, 0.32, 0.265, 0.69, 0.15, 0.06, 0.3127, 0.329}}};
    case 22:  // EBU 3213.
      return {{{0.63, 0.34, 0.295, 0.605, 0.155, 0.077, 0.3127, 0.329}}};
    default:
      return std::nullopt;
  }
}

/// SMPTE ST 2084. Light of 1 is the white of paper, which ITU-R BT.2408 puts at 203 cd/m².
double pq_to_light(double sample) {
  const double root = std::pow(std::min(sample, 1.5), 1 / 78.84375);  // It has a pole near 2.
  const double ratio = std::max(root - 0.8359375, 0.0) / (18.8515625 - 18.6875 * root);
  return std::pow(ratio, 1 / 0.1593017578125) * 10000 / 203;
}

/// The scene's light by ITU-R BT.2100. Paper is at a sample of 0.75.
double hlg_to_light(double sample) {
  const auto scene = [](double x) {
    return x <= 0.5 ? x * x / 3 : (std::exp((x - 0.55991073) / 0.17883277) + 0.28466892) / 12;
  };
  return scene(sample) / scene(0.75);
}

std::optional<Curve> curve_numbered(int number) {
  switch (number) {
    case 1:  // BT.709, and the standards that repeat it.
    case 6:
    case 11:
    case 12:
    case 14:
    case 15:
      return Curve::parametric({1 / 0.45, 1 / 1.099, 0.099 / 1.099, 1 / 4.5, 0.081});
    case kUnspecified:
    case 13:
      return Curve::srgb();
    case 4:
      return Curve::gamma(2.2);
    case 5:
      return Curve::gamma(2.8);
    case 7:  // SMPTE 240M.
      return Curve::parametric({1 / 0.45, 1 / 1.1115, 0.1115 / 1.1115, 0.25, 0.0913});
    case 8:
      return Curve();
    case kPq:
      return Curve{pq_to_light};
    case 17:  // Digital cinema.
      return Curve::gamma(2.6);
    case kHlg:
      return Curve{hlg_to_light};
    default:
      return std::nullopt;
  }
}

Color unlabelled(const Layout& layout) {
  const bool linear = is_floating(layout.sample) || layout.model == ColorModel::kCmyk;
  return linear ? Color::linear() : Color();
}

}  // namespace

Curve Curve::parametric(const Parameters& parameters) {
  if (parameters[0] == 1 && parameters[1] == 1) return {};
  const auto to_light = [parameters](double x) {
    const auto [g, a, b, c, d] = parameters;
    return x < d ? c * x : std::pow(a * x + b, g);
  };
  return {to_light, parameters};
}

bool Curve::resembles(const Curve& other, double tolerance) const {
  constexpr int kSteps = 32;
  for (int step = 0; step <= kSteps; ++step) {
    const double sample = static_cast<double>(step) / kSteps;
    if (!(std::abs((*this)(sample)-other(sample)) <= tolerance)) return false;
  }
  return true;
}

Color Color::of_label(const ColorLabel& label, const Layout& layout) {
  Color by_profile = of_profile(label.profile, layout);
  if (label.cicp) {
    Color color = of_code_points(*label.cicp, layout);
    if (!by_profile.profile.empty()) color.profile = by_profile.profile;
    return color;
  }
  if (!by_profile.profile.empty() || (!label.primaries && !label.gamma)) return by_profile;
  const Primaries primaries =
      label.primaries && label.primaries->span_colors() ? *label.primaries : Primaries();
  if (is_floating(layout.sample)) return linear(primaries);
  return described(primaries, label.gamma ? Curve::gamma(*label.gamma) : Curve::srgb(), layout);
}

Color Color::of_profile(std::string_view profile, const Layout& layout) {
  return read_profile(profile, layout.model).value_or(unlabelled(layout));
}

Color Color::described(const Primaries& primaries, const Curve& curve, const Layout& layout) {
  Color plain = unlabelled(layout);
  const bool has_primaries = layout.model == ColorModel::kRgb && !primaries.are_srgb();
  if (!has_primaries && curve.resembles(plain.curves[0], 1e-4)) return plain;
  return {primaries, {curve}, make_profile(primaries, curve, layout.model)};
}

Color Color::of_code_points(Cicp cicp, const Layout& layout) {
  const std::optional<Primaries> primaries = primaries_numbered(cicp.primaries);
  const std::optional<Curve> curve = curve_numbered(cicp.transfer);
  if (!primaries || !curve) {
    throw Error(message(_("colour with the code points %d and %d is not supported"), cicp.primaries,
                        cicp.transfer));
  }
  if (cicp.primaries == kUnspecified) cicp.primaries = Cicp().primaries;
  if (cicp.transfer == kUnspecified) cicp.transfer = Cicp().transfer;
  Color color = {*primaries, {*curve}, {}, cicp};
  if (color.is_hdr()) return color;
  color = described(*primaries, *curve, layout);
  if (!color.profile.empty()) color.cicp = cicp;
  return color;
}

Color Color::pq() { return of_code_points({kBt2020, kPq}, {}); }

bool Color::is_hdr() const { return cicp && (cicp->transfer == kPq || cicp->transfer == kHlg); }

}  // namespace phasor::files
