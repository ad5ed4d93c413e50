#include "engine/lamps/cores.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

#include "engine/lamps/distance.h"

namespace phasor::lamps {
namespace {

/// A lamp's radius is that of the largest circle within its clipped spot. Those here are in pixels
/// of the full picture.
struct LampKind {
  BytePlane Levels::*plane;
  Byte clipped;              ///< The level above which a pixel counts as clipped.
  double full_radius;        ///< A smaller patch is more likely a glint that has barely clipped.
  Byte lightest_background;  ///< Brighter backgrounds have no lamps.
  double largest_radius;     ///< Both limits fade in over their last quarter.
  double loss;               ///< Clipped over recorded light, for a lamp alone in the dark.
};

constexpr LampKind kBurntOut = {&Levels::lightness, level_of(0.8), 4.5, level_of(0.4), 40, 75};
/// Only a small and weak lamp can clip in one channel and keep its colour, as a tail light does.
constexpr LampKind kColored = {&Levels::peak, level_of(0.9), 2, level_of(0.2), 12, 12};

constexpr double kLightestSurroundings = 0.6;
constexpr double kFarthestSurroundings = 96;
constexpr double kFullGlow = 0.4;

/// 0 at `from`, 1 at `to`, and level beyond them.
double ramp(double value, double from, double to) {
  return std::clamp((value - from) / (to - from), 0.0, 1.0);
}

Byte excess(Byte level, Byte base) { return std::max(level, base) - base; }

/// The lightest background allowed. It is halved for a patch of radius 1, as noise is full of
/// those.
Byte background_limit(Byte lightest, Byte depth) { return depth > kStep ? lightest : lightest / 2; }

/// How far from a core the squares reach that hold its patch, and its glow.
int patch_reach(double radius) { return static_cast<int>(1.25 * radius) + 1; }
int glow_reach(double radius) { return static_cast<int>(1.75 * radius) + 2; }

/// The radius of the first or second ring on which a lamp's surroundings are sampled.
double ring_radius(int ring, double radius, double scale) {
  return std::max(std::min(ring * (3 * radius + 8 * scale), kFarthestSurroundings * scale),
                  radius + 2);
}

struct Surroundings {
  double level = 0;  ///< The RMS level, which other lights raise strongly.
  std::array<Byte, 3> color = {};
};

/// The search for one kind of lamp.
class Search {
 public:
  Search(const Levels& levels, const BytePlane& background, const LampKind& kind, double scale)
      : levels_(levels),
        plane_(levels.*kind.plane),
        background_(background),
        kind_(kind),
        scale_(scale),
        deepest_(static_cast<Byte>(std::ceil(kind.largest_radius * scale * kStep))),
        depth_(distance_within(plane_, background.rect().grown(apron()) & levels.rect(),
                               kind.clipped, deepest_)) {}

  void add_to(std::vector<Loss>& losses) const {
    const Rect area = background_.rect();
    for (int y = area.y.begin; y < area.y.end; ++y) {
      const auto may_be_core = [deepest = deepest_, lightest = kind_.lightest_background,
                                behind = background_.at(area.x.begin, y),
                                up = depth_.at(area.x.begin, y - 1),
                                row = depth_.at(area.x.begin, y),
                                down = depth_.at(area.x.begin, y + 1)](int x) {
        const Byte around = std::max(std::max(row[x - 1], row[x + 1]), std::max(up[x], down[x]));
        return all_hold(row[x] > 0, row[x] >= around, row[x] < deepest,
                        behind[x] < background_limit(lightest, row[x]));
      };
      for_each_where(area.x.size(), may_be_core, [&](int x) {
        if (const std::optional<Loss> loss = loss_at(area.x.begin + x, y)) losses.push_back(*loss);
      });
    }
  }

 private:
  Size apron() const {
    const int reach = patch_reach(1.0 * deepest_ / kStep) + ceil_div(deepest_, kStep);
    return {reach, reach};
  }

  Rect square_around(int x, int y, int reach) const {
    return Rect{{x, x + 1}, {y, y + 1}}.grown({reach, reach}) & levels_.rect();
  }

  /// A pixel is a core if none in its patch is deeper. Those that are as deep share the light.
  std::optional<Loss> loss_at(int x, int y) const {
    const Byte depth = *depth_.at(x, y);
    const double radius = 1.0 * depth / kStep;
    const Rect patch = square_around(x, y, patch_reach(radius));
    if (any_of(patch, depth_, [=](Byte other) { return other > depth; })) return {};
    const int area = sum_over(patch, depth_, [](Byte other) { return other > 0; });
    const double claim = &kind_ == &kColored ? unburnt_share(patch, area) : 1;
    if (claim == 0) return {};

    const std::optional<Surroundings> around = surroundings(x, y, radius);
    if (!around || around->level >= kLightestSurroundings) return {};
    const auto above = [base = level_of(around->level)](Byte level) { return excess(level, base); };
    const int recorded = sum_over(patch, plane_, above);
    const int cores = sum_over(patch, depth_, [=](Byte other) { return other == depth; });
    const int glow = sum_over(patch, plane_, [=, clipped = kind_.clipped](Byte level) {
      return level > clipped ? Byte{0} : above(level);
    });

    const double roundness = std::min(4 * radius * radius / area, 1.0);
    const double solitude = std::pow(ramp(around->level, kLightestSurroundings, 0), 3);
    const double clipping = ramp(*plane_.at(x, y), kind_.clipped, level_of(0.98));
    const double lightest = background_limit(kind_.lightest_background, depth);
    const double darkness = ramp(*background_.at(x, y), lightest, 0.75 * lightest);
    const double light = kind_.loss * share_for(radius / scale_, 1.0 * glow / kWhite / area) *
                         claim * roundness * solitude * clipping * darkness * recorded / kWhite /
                         cores;

    Loss loss = {x, y, hue(square_around(x, y, glow_reach(radius)), *around, recorded)};
    for (float& channel : loss.light) channel *= static_cast<float>(light);
    return loss;
  }

  /// A coloured lamp that has burnt out in more than a speck is left to the other search.
  double unburnt_share(const Rect& patch, int area) const {
    const auto burnt_out = [](Byte lightness) { return lightness > kBurntOut.clipped; };
    return ramp(sum_over(patch, levels_.lightness, burnt_out), area / 4.0, 0);
  }

  /// How a lamp's size bears on its loss. Glare is what makes a strong lamp's patch large, so a
  /// large one with no glow around it is a lit surface, and has lost less.
  double share_for(double radius, double glow) const {
    const double size = radius / kind_.full_radius;
    if (size < 1) return size * size;
    return std::lerp(1 / size, 1.0, ramp(glow, 0, kFullGlow)) *
           ramp(radius, kind_.largest_radius, 0.75 * kind_.largest_radius);
  }

  /// Samples two rings around a lamp. Returns nothing if both lie outside the picture.
  std::optional<Surroundings> surroundings(int x, int y, double radius) const {
    constexpr int kSamples = 32;
    static const auto kDirections = [] {
      std::array<std::array<double, 2>, kSamples> directions;
      for (int i = 0; i < kSamples; ++i) {
        const double angle = (i + 0.5) * 2 * std::numbers::pi / kSamples;
        directions[i] = {std::cos(angle), std::sin(angle)};
      }
      return directions;
    }();
    const std::array rings = {ring_radius(1, radius, scale_), ring_radius(2, radius, scale_)};
    int count = 0;
    int squares = 0;
    std::array<int, 3> sums = {};
    for (int sample = 0; sample < kSamples; ++sample) {
      const int i = x + static_cast<int>(rings[sample % 2] * kDirections[sample][0]);
      const int j = y + static_cast<int>(rings[sample % 2] * kDirections[sample][1]);
      if (!levels_.rect().contains({{i, i + 1}, {j, j + 1}})) continue;
      ++count;
      squares += *plane_.at(i, j) * *plane_.at(i, j);
      for (int c = 0; c < 3; ++c) sums[c] += *levels_.colors[c].at(i, j);
    }
    if (count == 0) return std::nullopt;
    Surroundings around = {std::sqrt(1.0 * squares / count) / kWhite};
    for (int c = 0; c < 3; ++c) around.color[c] = sums[c] / count;
    return around;
  }

  /// A lamp's colour, with 1 in its brightest channel. Clipping changes a colour, so the glow in
  /// which no channel has clipped counts most.
  std::array<float, 3> hue(const Rect& square, const Surroundings& around, int recorded) const {
    std::array<float, 3> color;
    for (int c = 0; c < 3; ++c) {
      const auto weighted = [base = around.color[c]](Byte level, Byte peak) {
        return excess(level, base) * (peak < level_of(0.95) ? 20 : 1);
      };
      // A little white is added, which decides the colour if no glow is unclipped.
      color[c] = sum_over(square, levels_.colors[c], levels_.peak, weighted) + 0.2F * recorded;
    }
    // Restores the saturation that clipping, and the added white, took away.
    const float brightest = std::ranges::max(color);
    for (float& channel : color) channel = std::pow(channel / brightest, 1.3F);
    return color;
  }

  const Levels& levels_;
  const BytePlane& plane_;
  const BytePlane& background_;
  const LampKind& kind_;
  double scale_;
  Byte deepest_;
  BytePlane depth_;  ///< The distance transform of the clipped spots.
};

bool may_hold(const Levels& levels, const BytePlane& background, const LampKind& kind) {
  return any_of(
      background.rect(), levels.*kind.plane, background,
      [clipped = kind.clipped, lightest = kind.lightest_background](Byte level, Byte behind) {
        return all_hold(level > clipped, behind < lightest);
      });
}

}  // namespace

int core_margin(double scale) {
  const double radius = std::ceil(kBurntOut.largest_radius * scale);
  return std::max({patch_reach(radius) + static_cast<int>(radius), glow_reach(radius),
                   static_cast<int>(ring_radius(2, radius, scale))});
}

std::vector<Loss> find_cores(const Levels& levels, const BytePlane& background, double scale) {
  std::vector<Loss> losses;
  for (const LampKind* kind : {&kBurntOut, &kColored}) {
    if (may_hold(levels, background, *kind))
      Search(levels, background, *kind, scale).add_to(losses);
  }
  std::sort(losses.begin(), losses.end());
  return losses;
}

}  // namespace phasor::lamps
