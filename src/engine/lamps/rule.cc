#include "engine/lamps/rule.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "image/ramp.h"

// The weights in the logistic terms of crowd_loss(), lone_loss() and broad_loss() were fitted
// together. docs/method.md says to what.

namespace phasor::lamps {
namespace {

float logistic(float x) { return 1 / (1 + std::exp(-std::clamp(x, -30.F, 30.F))); }

float excess(float value, float limit) { return std::max(value - limit, 0.F); }

/// The mean lightness of what is not burnt out.
float ambient(const Tally& tally) {
  const float burnt = tally[Tally::kBurnt];
  return (std::max(tally.lightness() - burnt, 0.F) + 0.002F) / (1.02F - burnt);
}

float log_ratio(const Tally& tally, Tally::Term over, Tally::Term under) {
  return std::log((tally[over] + 0.01F) / (tally[under] + 0.01F));
}

/// From -1 for the blue of a sky to 1 for the yellow of a bulb.
float warmth(const Tally& tally) {
  return std::clamp(2 * log_ratio(tally, Tally::kRed, Tally::kBlue), -1.F, 1.F);
}

/// Above 0 among leaves.
float greenness(const Tally& tally) {
  const float sum =
      log_ratio(tally, Tally::kGreen, Tally::kRed) + log_ratio(tally, Tally::kGreen, Tally::kBlue);
  return std::clamp(2.5F * sum, -1.F, 1.5F);
}

/// The clipped spot that a patch belongs to, and all that the rule reads around it.
class Spot {
 public:
  Spot(const Pyramid& pyramid, const Tally& patch, double picture_side)
      : pyramid_(pyramid),
        first_level_(static_cast<float>(std::log2(picture_side / kNominalSide))),
        whiteness_(patch[Tally::kBurnt] / patch[Tally::kClipped]),
        certainty_(ramp(patch[Tally::kSurelyClipped] / patch[Tally::kClipped], 0.3F, 0.7F)),
        start_{patch[Tally::kBurntX] / patch[Tally::kBurnt],
               patch[Tally::kBurntY] / patch[Tally::kBurnt]},
        centre_(start_) {
    find_centre();
    size_ = level_ - first_level_ + 0.5F * std::log2(share(around_[0]) / 0.3F);
    for (int i = 1; i < 4; ++i) around_[i] = pyramid_.at(centre_, level_ + static_cast<float>(i));
    solitude_ = ramp(thinning(3), -2.6F, -3.6F);
    leaves_ = greenness(pyramid_.at(centre_, first_level_ + 4));
    glare_ = std::lerp(1.F, std::clamp(recorded(&Tally::lightness), 1.F, 2.5F), certainty_);
    power_ = level_ - first_level_ + 2 + 0.5F * std::log2(share(around_[2]) * glare_ / 0.39F);
  }

  Verdict verdict() const {
    const Tally far = pyramid_.at(start_, first_level_ + 7);
    const float loss = std::lerp(crowd_loss(), lone_loss(far), solitude_);
    const float crisp = crispness();
    Verdict verdict = {.centre = centre_,
                       .radius = std::exp2(level_),
                       .broad = broad_loss(far),
                       .solitude = solitude_};
    const Color tint = hue();
    for (int c = 0; c < 3; ++c) {
      verdict.crisp[c] = loss * crisp * tint[c];
      verdict.soft[c] = loss * (1 - crisp) * tint[c];
      verdict.recorded[c] = std::clamp(recorded([c](const Tally& tally) { return tally[c]; }), 0.F,
                                       std::min(loss, 4.F));
    }
    return verdict;
  }

 private:
  /// The rule's levels and sizes are those of a picture that is this many cells long.
  static constexpr double kNominalSide = 512;
  static constexpr float kMostLoss = 300;

  /// How much of a neighbourhood is clipped as much as the patch.
  float share(const Tally& tally) const { return tally[Tally::kBurnt] / whiteness_ + 1e-6F; }

  /// The level at which the neighbourhood of a place stops being mostly clipped.
  float level_at(Point place) const {
    constexpr int kMostLevels = 7;
    float level = 0;
    float inside = 1;
    for (int i = 0; i < kMostLevels && inside > 0; ++i) {
      inside = std::min(inside, ramp(share(pyramid_.at(place, i)), 0.15F, 0.5F));
      level += inside;
    }
    return level;
  }

  /// A mean shift, with a window as wide as the spot. It ends in the middle of a round one, and on
  /// the axis of a long one. Unlike the search for a peak, it never jumps.
  void find_centre() {
    constexpr int kSteps = 3;
    constexpr float kInertia = 1e-5F;
    constexpr double kStill = 0.02;  // In cells.
    for (int step = 0; step < kSteps; ++step) {
      level_ = level_at(centre_);
      around_[0] = pyramid_.at(centre_, level_);
      const float weight = around_[0][Tally::kBurnt] + kInertia;
      const Point from = centre_;
      centre_ = {(around_[0][Tally::kBurntX] + kInertia * from.x) / weight,
                 (around_[0][Tally::kBurntY] + kInertia * from.y) / weight};
      if (std::abs(centre_.x - from.x) + std::abs(centre_.y - from.y) < kStill) return;
    }
    around_[0] = pyramid_.at(centre_, level_);
  }

  /// How the clipped share falls over some levels, as a logarithm. With each level it falls to a
  /// quarter around a point, to a half around a line, and not at all in a crowd.
  float thinning(int levels) const { return std::log(share(around_[levels]) / share(around_[0])); }

  /// How much the spot and its glow add to some light around them, for each clipped pixel.
  template <typename Light>
  float recorded(const Light& light) const {
    return (std::invoke(light, around_[1]) - std::invoke(light, around_[3])) /
           std::max(around_[1].mean_clipping() - around_[3].mean_clipping(), 1e-5F);
  }

  /// Among others, a lamp is told from sky between leaves by its colour, and from a sunlit wall by
  /// its sharp rise.
  float crowd_loss() const {
    // Warmth says little of a spot that only clips in red, as skin and brick do.
    const float warm = warmth(around_[0]);
    const float shines = logistic(-6.63F + 0.41F * size_ - 2.53F * std::log(ambient(around_[0])) +
                                  1.01F * std::log(ambient(around_[2])) - 1.76F * leaves_ +
                                  2.79F * warm * (warm > 0 ? std::sqrt(whiteness_) : 1));
    const float is_compact = logistic(-4.13F - 0.23F * excess(size_, 2) - 1.87F * excess(size_, 4) -
                                      1.76F * thinning(2));
    return kMostLoss * shines * is_compact;
  }

  /// A spot by itself is a lamp, unless it is tiny, as a glint is, or large, as a lit surface is.
  float lone_loss(const Tally& far) const {
    const float shines =
        logistic(-4.26F + 1.26F * power_ - 3.07F * excess(leaves_, 0) + 0.73F * warmth(around_[0]));
    const float is_compact =
        logistic(-1.22F - 1.95F * excess(power_, 2) - 1.07F * excess(power_, 4));
    return glare_ * std::max(kMostLoss * shines * is_compact, night_loss(far));
  }

  /// How far the light just outside the spot stands above that farther out.
  float glow() const { return std::max(ambient(around_[1]) - ambient(around_[3]), 0.F); }

  /// In the dark there are no glints or lit surfaces, so there size hardly counts. A lamp in a glow
  /// may be larger still, and its night less dark.
  float night_loss(const Tally& far) const {
    constexpr float kLoss = 12;
    const float glows = ramp(power_, 2.5F, 3.5F) * ramp(glow(), 0.01F, 0.05F);
    const float is_night = ramp(far.lightness() / (1 + 1.2F * glows), 0.06F, 0.025F);
    return kLoss * certainty_ * is_night * ramp(power_ - 1.5F * glows, 5, 4) *
           std::max(ramp(leaves_, 0.5F, 0), ramp(power_, 1.5F, 2.5F));
  }

  /// The share of the loss that belongs in the centre: all of it if the spot is round, and either
  /// small or in a glow.
  float crispness() const {
    return ramp(0.55F - 8 * thinning(1) - 2 * excess(size_, 2) + 1.5F * std::log(glow() + 0.01F),
                -2.5F, 2.5F);
  }

  /// Light goes on rising within a white that the picture rises to smoothly.
  float broad_loss(const Tally& far) const {
    constexpr float kMost = 8;
    const Tally near = pyramid_.at(start_, first_level_ + 3);
    return kMost *
           logistic(-6.5F + 2.78F * whiteness_ + 1.85F * warmth(near) - 1.7F * excess(size_, 4) +
                    1.71F * pyramid_.at(start_, first_level_ + 1)[Tally::kBurnt] +
                    1.02F * near[Tally::kBurnt] -
                    1.25F * std::log(pyramid_.at(start_, first_level_ + 5).lightness() + 0.02F) -
                    1.4F * std::log(far.lightness() + 0.02F) + 1.9F * std::log(ambient(far)));
  }

  /// With 1 in its brightest channel. It is the colour of what the spot adds to its surroundings,
  /// less some of the white that clipping made of it.
  Color hue() const {
    Color color;
    for (int c = 0; c < 3; ++c) color[c] = std::max(around_[0][c] - around_[2][c], 0.F);
    const float white = 0.55F * std::ranges::min(color);
    const float most_added = std::ranges::max(color) - white + 1e-3F;
    for (int c = 0; c < 3; ++c) {
      color[c] = std::pow((color[c] - white) / most_added + 0.03F, 1.2F) *
                 std::sqrt(around_[0][c] + 0.01F);
    }
    const float brightest = std::ranges::max(color);
    for (float& channel : color) channel /= brightest;
    return color;
  }

  const Pyramid& pyramid_;
  float first_level_;  ///< The pyramid's level whose cells are the nominal ones.
  float whiteness_;    ///< From 1/9 if one channel is clipped to 1 if all are.
  float certainty_;    ///< 0 if the patch is only nearly clipped.
  Point start_;
  Point centre_;
  float level_ = 0;
  /// The spot's radius as a power of two, in nominal cells.
  float size_ = 0;
  std::array<Tally, 4> around_;  ///< The centre's neighbourhoods, from the spot's own level up.
  float solitude_ = 0;
  float leaves_ = 0;
  /// The light that was recorded of the spot and its glow, over that of the spot. While a small
  /// lamp moves, its clipped area changes, but that times this does not.
  float glare_ = 1;
  float power_ = 0;  ///< Like `size_`, but by that product.
};

}  // namespace

Verdict judge(const Pyramid& pyramid, const Tally& patch, double picture_side) {
  return Spot(pyramid, patch, picture_side).verdict();
}

}  // namespace phasor::lamps
