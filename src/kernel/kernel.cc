#include "kernel/kernel.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "kernel/discs.h"
#include "kernel/minimax.h"
#include "kernel/profile.h"
#include "kernel/text.h"

namespace phasor::kernel {
namespace {

/// K at even steps from the centre outwards.
class Section {
 public:
  Section(const Components& components, double extent) : step_(extent / kSteps) {
    for (int i = 0; i <= kSteps; ++i) values_.push_back(evaluate(components, i * step_));
  }

  double peak() const { return std::ranges::max(values_); }

  /// The outermost radius at which K falls through `level`.
  double falls_through(double level) const {
    int i = kSteps - 1;
    while (i > 0 && values_[i] < level) --i;
    const double drop = values_[i] - values_[i + 1];
    return step_ * (i + (drop > 0 ? std::clamp((values_[i] - level) / drop, 0.0, 1.0) : 1));
  }

  /// The radius beyond which |K| stays under `level`.
  double fades_under(double level) const {
    int i = kSteps;
    while (i > 0 && std::abs(values_[i]) < level) --i;
    return step_ * (i + 1);
  }

  /// ∫K over ∫|K|, across the plane out to `extent`.
  double net_share(double extent) const {
    double net = 0;
    double gross = 0;
    for (int i = 0; i <= kSteps && i * step_ <= extent; ++i) {
      net += i * values_[i];
      gross += i * std::abs(values_[i]);
    }
    return gross > 0 ? net / gross : 0;
  }

 private:
  static constexpr int kSteps = 2048;
  double step_;
  std::vector<double> values_;
};

/// Scales a kernel whose plateau is at `level` and whose taps end at `reach`.
Kernel to_unit_radius(Components components, double level, double reach) {
  const Section section(components, reach);
  const double radius = section.falls_through(level / 2);
  for (Component& c : components) {
    c = {c.a * radius * radius, c.b * radius * radius, c.A / level, c.B / level};
  }
  const double edge =
      (section.falls_through(0.1 * level) - section.falls_through(0.9 * level)) / radius;
  Kernel kernel = {std::move(components), reach / radius, edge};
  constexpr double kSamplesAcrossEdge = 2.2;
  constexpr double kLeastRadius = 18;
  kernel.working_radius = std::clamp(kSamplesAcrossEdge / edge, kLeastRadius, 90.0);
  // An edge much wider than that does not notice the grid.
  if (edge * kernel.working_radius < 1.1 * kSamplesAcrossEdge)
    kernel.remedy = Kernel::Remedy::kTrim;
  return kernel;
}

/// For equiripple designs, whose ringing outside the disc is part of their look.
Kernel with_full_tail(Components components, double extent, double level) {
  const Section section(components, extent);
  const double reach =
      std::min(section.fades_under(5e-4 * level), 3.5 * section.falls_through(level / 2));
  Kernel kernel = to_unit_radius(std::move(components), level, reach);
  kernel.working_radius = std::max(kernel.working_radius, 48.0);  // Resolves the ripple too.
  kernel.remedy = Kernel::Remedy::kSharpen;
  return kernel;
}

Kernel explicit_kernel(Components components) {
  // Close in on the kernel, starting from where its slowest envelope has died.
  double extent = std::sqrt(40 / std::ranges::min(components, {}, &Component::a).a);
  double weights = 0;
  for (const Component& c : components) weights += std::abs(c.weight());
  for (int pass = 0; pass < 3 && std::isfinite(extent); ++pass) {
    const Section section(components, extent);
    extent = std::min(extent, section.fades_under(1e-5 * section.peak()));
  }
  for (const Component& c : components) {
    if (!(std::abs(c.b) * extent * extent < 4000)) {
      throw TextError("kernel: a component's b is too large for how slowly the kernel fades");
    }
  }
  const Section section(components, extent);
  if (section.peak() > 1e-10 * weights) {
    Kernel kernel = with_full_tail(std::move(components), extent, section.peak());
    if (Section(kernel.components, kernel.reach).net_share(kernel.reach) > 0.05) return kernel;
  }
  throw TextError("kernel: the components sum to nothing, or to less");
}

/// The disc's own exponents can draw little but the disc. These add a phasor between each two of
/// them, and real Gaussians for the centre, where all phasors stand still.
Components profile_exponents(const Kernel& disc) {
  Components exponents = disc.components;
  double previous = 0;
  for (const Component& c : disc.components) {
    exponents.push_back({.a = c.a + 2, .b = (previous + c.b) / 2});
    previous = c.b;
  }
  for (const double share : {0.1, 0.4, 1.6})
    exponents.push_back({.a = share / (disc.edge * disc.edge)});
  return exponents;
}

/// Multiplies a disc by `shape`, keeping its edge and its clean outside.
Kernel shaped(Kernel disc, const Shape& shape) {
  constexpr double kOuterWeight = 300;
  constexpr int kRounds = 3;  // Any nearer to minimax, and a kink would ripple the whole disc.
  const Components exponents = profile_exponents(disc);
  const int steps = 40 * static_cast<int>(exponents.size());
  std::vector<Sample> samples;
  for (int i = 0; i <= steps; ++i) {
    const double r = 1.5 * disc.reach * i / steps;
    // Weight rises as the edge falls, so that the foot is as clean as the disc's.
    const double lit = evaluate(disc.components, r);
    samples.push_back(
        {r, shape(r) * lit, r < 1 ? 1 : 1 / std::max(std::abs(lit), 1 / kOuterWeight)});
  }
  disc.components = fit_weights(samples, exponents, kRounds).components;
  return disc;
}

Kernel round_kernel(const Recipe& recipe) {
  if (!is_blank(recipe.kernel)) return explicit_kernel(parse_components(recipe.kernel));

  const int count = recipe.components > 0 ? std::min(recipe.components, kMaxComponents)
                                          : components_for(recipe.quality);
  if (recipe.profile == Profile::kClassic) {
    return with_full_tail(classic_disc(std::min(count, kMaxClassicComponents)), 4, 1);
  }
  Kernel disc = to_unit_radius(stored_disc(count), 1, 1 + disc_goal(count).transition);
  if (recipe.profile == Profile::kDisc) return disc;
  const Shape shape = shape_of(recipe, disc.edge);
  return shaped(std::move(disc), shape);
}

}  // namespace

Kernel make_kernel(const Recipe& recipe) {
  Kernel kernel = round_kernel(recipe);
  const auto aperture = [&](const Outline& outline) {
    return Aperture(outline, std::min(kernel.edge / 5, 0.02), kernel.reach - 1);
  };
  if (!is_blank(recipe.outline)) {
    kernel.aperture = aperture(parse_outline(recipe.outline));
  } else if (recipe.blades >= kMinBlades && recipe.curvature < 1) {
    kernel.aperture = aperture(blade_outline(recipe.blades, recipe.curvature));
  }
  return kernel;
}

Kernel with_lit_centre(Kernel kernel) {
  constexpr double kGlow = 0.1;
  if (evaluate(kernel.components, 0) < kGlow) kernel.components.push_back({.a = 3, .A = kGlow});
  return kernel;
}

}  // namespace phasor::kernel
