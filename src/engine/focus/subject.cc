#include "engine/focus/subject.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "engine/focus/things.h"
#include "engine/maps/values.h"
#include "image/loops.h"

namespace phasor::focus {
namespace {

using Basis = Zone::Basis;

constexpr double kCells = 256 * 171;
constexpr float kLeastSpan = 0.02F;  ///< Of the depths in a map that is not flat.
constexpr double kLeastSalience = 0.002;
/// Added to a subject's depths, as shares of the map's span. A model rounds each outline off
/// towards the background, and that is where hair is.
constexpr float kMarginBehind = 0.06F;
constexpr float kMarginBefore = 0.02F;

/// Picks values and does not average them, which would turn outlines into slopes.
Plane small_copy(const depth::DepthMap& map, bool inverted) {
  const Size full = map.extent.size();
  const Size size = scaled(full, std::sqrt(kCells / map.extent.area()));
  Plane picked(rect_of({std::min(size.x, full.x), std::min(size.y, full.y)}));
  const auto [width, height] = picked.rect().size();
  Plane line({map.extent.x, {0, 1}});
  for (int y = 0; y < height; ++y) {
    const int from = maps::middle_of_part(map.extent.y, y, height);
    read_into(map.read, line.view().shifted(0, from));
    for (int x = 0; x < width; ++x) {
      *picked.view().at(x, y) = *line.view().at(maps::middle_of_part(map.extent.x, x, width), 0);
    }
  }
  Plane depths(rect_of(size));
  depth::read_depth({picked.rect(), access_to<ConstView>(picked.view())}, depths.rect(), inverted,
                    depths.view());
  return depths;
}

std::vector<float> sorted_within(const ConstView& depths, const Rect& rect) {
  std::vector<float> values;
  for_each_point(rect & depths.rect, [&](int x, int y) { values.push_back(*depths.at(x, y)); });
  std::ranges::sort(values);
  return values;
}

template <typename T>
const T& at_share(const std::vector<T>& sorted, double share) {
  return sorted[std::lround(share * (std::ssize(sorted) - 1))];
}

Zone spanning(Zone zone, float farthest, float nearest) {
  zone.farthest = std::min(zone.farthest, farthest);
  zone.nearest = std::max(zone.nearest, nearest);
  return zone;
}

/// A small map, and what is in it.
class Survey {
 public:
  Survey(const depth::DepthMap& map, bool inverted) : depths_(small_copy(map, inverted)) {
    const std::vector<float> all = sorted_within(depths_.view(), depths_.rect());
    farthest_ = at_share(all, 0.002);
    nearest_ = at_share(all, 0.998);
    if (is_flat()) return;
    things_ = find_things(depths_.view(), farthest_, nearest_);
    for (Thing& thing : things_) std::ranges::sort(thing, {}, &Cell::depth);
  }

  bool is_flat() const { return span() < kLeastSpan; }
  Zone everything() const { return {Basis::kFlat, farthest_, nearest_}; }

  Zone under(Point point) const {
    constexpr int kReach = 2;  // Past an outline, which belongs to no thing.
    const Rect around = square_at(point, kReach);
    const float depth = at_share(sorted_within(depths_.view(), square_at(point, 1)), 0.5);
    const Thing* closest = nullptr;
    float gap = kMarginBehind * span();
    for (const Thing& thing : things_) {
      for (const Cell& cell : thing) {
        if (!around.contains(square_around(cell.x, cell.y, 0))) continue;
        if (std::abs(cell.depth - depth) >= gap) continue;
        gap = std::abs(cell.depth - depth);
        closest = &thing;
      }
    }
    const Zone zone =
        spanning(closest != nullptr ? zone_of(*closest) : spot(point, depth), depth, depth);
    return closest != nullptr && is_large(*closest) ? zone : with_neighbours(zone, point);
  }

  /// The most salient thing, of those that reach `depth` if that is given.
  Zone most_salient(std::optional<float> depth) const {
    std::vector<std::pair<double, Zone>> candidates;
    for (const Thing& thing : things_) {
      const double score = salience(thing);
      if (score < kLeastSalience) continue;
      const Zone zone = zone_of(thing);
      if (depth && (*depth < zone.farthest || *depth > zone.nearest)) continue;
      candidates.emplace_back(score, zone);
    }
    if (candidates.empty()) {
      return depth ? with_margins({Basis::kSpot, *depth, *depth}) : under_middle();
    }
    const auto [best_score, best] =
        std::ranges::max(candidates, {}, &std::pair<double, Zone>::first);
    Zone group = best;
    for (const auto& [score, zone] : candidates) {
      // People side by side, or the parts of one whom an arm divides.
      constexpr double kLeastShare = 0.4;
      const bool adjoins = zone.nearest + kMarginBehind * span() >= best.farthest &&
                           zone.farthest - kMarginBehind * span() <= best.nearest;
      if (score >= kLeastShare * best_score && adjoins) {
        group = spanning(group, zone.farthest, zone.nearest);
      }
    }
    return group;
  }

 private:
  float span() const { return nearest_ - farthest_; }

  Rect square_at(Point point, int reach) const {
    const auto [width, height] = depths_.rect().size();
    return square_around(std::clamp<double>(point.x * width, 0, width - 1),
                         std::clamp<double>(point.y * height, 0, height - 1), reach);
  }

  Point place_of(const Cell& cell) const {
    return {(cell.x + 0.5) / depths_.rect().x.size(), (cell.y + 0.5) / depths_.rect().y.size()};
  }

  /// About 0.3 for a portrait, and 0.02 for a flower.
  double salience(const Thing& thing) const {
    constexpr double kSpread = 0.25;  // Of a bell around the middle, as a share of each side.
    constexpr double kAreaOfBell = 0.36;
    constexpr double kWorthOfOneSide = 0.2;
    double sum = 0;
    for (const Cell& cell : thing) {
      const auto [x, y] = place_of(cell);
      const double off_middle = std::hypot(x - 0.5, y - 0.5) / kSpread;
      sum += std::exp(-off_middle * off_middle / 2) *
             (cell.on_both_sides + kWorthOfOneSide * cell.on_one_side);
    }
    return sum / (kAreaOfBell * depths_.rect().area());
  }

  Zone with_margins(const Zone& zone) const {
    return spanning(zone, zone.farthest - kMarginBehind * span(),
                    zone.nearest + kMarginBefore * span());
  }

  /// A thing may run on into a bench or a table, which stands out on one side at most. Behind it,
  /// that would cost the background its blur, so there such cells hardly count.
  Zone zone_of(const Thing& thing) const {
    constexpr double kStrayShare = 0.02;
    const auto weight = [](const Cell& cell) {
      return cell.on_both_sides + kStrayShare * cell.on_one_side;
    };
    double total = 0;
    Point sum;
    for (const Cell& cell : thing) {
      total += weight(cell);
      sum = {sum.x + weight(cell) * place_of(cell).x, sum.y + weight(cell) * place_of(cell).y};
    }
    auto farthest = thing.begin();
    for (double behind = weight(*farthest); behind < kStrayShare * total;) {
      behind += weight(*++farthest);
    }
    const float nearest = std::max(at_share(thing, 0.995).depth, nearest_beneath(thing));
    return with_margins(
        {Basis::kSubject, farthest->depth, nearest, {sum.x / total, sum.y / total}});
  }

  /// Where shoulders fill the frame, no row shows an outline. So all that is beneath a row which
  /// the thing nearly fills is taken for more of it.
  float nearest_beneath(const Thing& thing) const {
    const auto [width, height] = depths_.rect().size();
    std::vector<int> widths(height);
    for (const Cell& cell : thing) ++widths[cell.y];
    const int last = std::ranges::max(thing, {}, &Cell::y).y;
    const int widest = *std::max_element(&widths[std::max(last - 2, 0)], &widths[last] + 1);
    if (widest < 0.75 * width) return 0;
    return at_share(sorted_within(depths_.view(), {{0, width}, {last, height}}), 0.95);
  }

  /// The surface around a point, as far as it is near `depth`.
  Zone spot(Point point, float depth) const {
    constexpr int kReach = 8;
    constexpr float kMostThickness = 0.1F;
    std::vector<float> around = sorted_within(depths_.view(), square_at(point, kReach));
    std::erase_if(around, [&](float at) { return std::abs(at - depth) > kMostThickness * span(); });
    return {Basis::kSpot, around.front(), around.back(), point};
  }

  bool is_large(const Thing& thing) const { return thing.size() > 0.005 * depths_.rect().area(); }

  /// A petal or a nose has outlines of its own, but a point on it means the whole.
  Zone with_neighbours(const Zone& part, Point point) const {
    constexpr int kReach = 6;
    constexpr float kMostGap = 0.15F;
    const Rect around = square_at(point, kReach);
    Zone whole = part;
    for (const Thing& thing : things_) {
      if (!is_large(thing)) continue;
      const bool adjoins = std::ranges::any_of(thing, [&](const Cell& cell) {
        const float gap = std::max(cell.depth - part.nearest, part.farthest - cell.depth);
        return around.contains(square_around(cell.x, cell.y, 0)) && gap < kMostGap * span();
      });
      if (!adjoins) continue;
      const Zone zone = zone_of(thing);
      whole = spanning(whole, zone.farthest, zone.nearest);
    }
    return whole;
  }

  Zone under_middle() const {
    Zone zone = under({0.5, 0.5});
    zone.basis = Basis::kSpot;
    return zone;
  }

  Plane depths_;
  float farthest_ = 0;
  float nearest_ = 1;
  std::vector<Thing> things_;  ///< Each from its farthest cell to its nearest.
};

}  // namespace

Zone find_subject(const depth::DepthMap& map, bool inverted, const Hint& hint) {
  const Survey survey(map, inverted);
  Zone zone = survey.is_flat() ? survey.everything()
              : hint.point     ? survey.under(*hint.point)
                               : survey.most_salient(hint.depth);
  if (hint.depth) zone = spanning(zone, *hint.depth, *hint.depth);
  zone.farthest = std::clamp(zone.farthest, 0.F, 1.F);
  zone.nearest = std::clamp(zone.nearest, 0.F, 1.F);
  return zone;
}

}  // namespace phasor::focus
