#include "engine/depth/mirror.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <vector>

#include "engine/depth/outlines.h"
#include "engine/depth/scan.h"

namespace phasor::depth {
namespace {

// How far the mirror image reaches behind an edge, in blur radii. More would leak through.
constexpr float kFarthestSeen = 1.25F;

struct Position {
  int x, y;

  bool operator==(const Position&) const = default;
};

Position advance(Position from, Position direction, int steps) {
  return {from.x + steps * direction.x, from.y + steps * direction.y};
}

Rect rect_at(Position p) { return {{p.x, p.x + 1}, {p.y, p.y + 1}}; }
bool inside(const Rect& rect, Position p) { return rect.contains(rect_at(p)); }
float value_at(const ConstView& view, Position p) { return *view.at(p.x, p.y); }

/// A place where the background disappears behind a more blurred foreground.
struct Occlusion {
  Position at;       ///< The background's last pixel.
  Position inwards;  ///< The step from there into the foreground.
};

bool occludes(const ConstView& defocus, const Occlusion& occlusion) {
  const Position front = advance(occlusion.at, occlusion.inwards, 1);
  if (!inside(defocus.rect, occlusion.at) || !inside(defocus.rect, front)) return false;
  const float lead = value_at(defocus, front) - std::abs(value_at(defocus, occlusion.at));
  return lead >= kSteep && lead < kNowhere;
}

/// The next pixel away from an occlusion, or `p` itself where the background ends.
Position step_back(const ConstView& defocus, const Occlusion& occlusion, Position p) {
  const Position next = advance(p, occlusion.inwards, -1);
  const bool goes_on = inside(defocus.rect, next) &&
                       std::abs(value_at(defocus, next) - value_at(defocus, p)) < kSteep;
  return goes_on ? next : p;
}

/// The first background pixel to be mirrored. The two next to the edge are skipped, as they have
/// some of the foreground's colour.
Position first_original(const Occlusion& occlusion) {
  return advance(occlusion.at, occlusion.inwards, -2);
}

/// Whether the background is too thin to mirror, as a map's stray pixel is. It would leave a line.
bool is_sliver(const ConstView& defocus, const Occlusion& occlusion) {
  return step_back(defocus, occlusion, step_back(defocus, occlusion, occlusion.at)) !=
         first_original(occlusion);
}

/// Whether the edge continues to either side. A noisy map has many isolated occlusions, and
/// mirroring one would leave a line too.
bool has_neighbour(const ConstView& defocus, const Occlusion& occlusion) {
  const Position sideways = {occlusion.inwards.y, occlusion.inwards.x};
  for (const int ahead : {0, 1, -1}) {
    for (const int side : {1, -1}) {
      const Occlusion next = {
          advance(advance(occlusion.at, sideways, side), occlusion.inwards, ahead),
          occlusion.inwards};
      if (occludes(defocus, next) && !is_sliver(defocus, next)) return true;
    }
  }
  return false;
}

/// The occlusions in `rows` that are worth mirroring, row by row.
std::vector<Occlusion> find_occlusions(const ConstView& defocus, Range rows) {
  std::vector<Occlusion> found;
  std::vector<int> columns;
  for (int y = rows.begin; y < rows.end; ++y) {
    find_jumps(defocus, y, kSteep, columns);
    for (const Position axis : {Position{1, 0}, Position{0, 1}}) {
      for (const int x : columns) {
        for (const Occlusion& occlusion :
             {Occlusion{{x, y}, axis}, Occlusion{advance({x, y}, axis, 1), {-axis.x, -axis.y}}}) {
          if (occludes(defocus, occlusion) && !is_sliver(defocus, occlusion) &&
              has_neighbour(defocus, occlusion))
            found.push_back(occlusion);
        }
      }
    }
  }
  return found;
}

/// The pixels that a mirror image shows, in order of distance.
std::array<Position, kDeepestMirror> originals(const Surface& visible, const Occlusion& occlusion) {
  std::array<Position, kDeepestMirror> points;
  points[0] = first_original(occlusion);
  for (int i = 1; i < kDeepestMirror; ++i)
    points[i] = step_back(visible.defocus.view(), occlusion, points[i - 1]);
  std::array<float, kDeepestMirror> brightness = {};
  for (int p = 0; p < std::ssize(visible.light); ++p) {
    if (p == visible.alpha) continue;
    for (int i = 0; i < kDeepestMirror; ++i)
      brightness[i] += value_at(visible.light[p].view(), points[i]);
  }

  // Mirrored texture passes unnoticed, but a mirrored lamp would make a second disc. So pixels over
  // twice as bright as a typical one are replaced by it.
  std::array<float, kDeepestMirror> ranked = brightness;
  const auto typical = ranked.begin() + 2 * kDeepestMirror / 3;
  std::ranges::nth_element(ranked, typical);
  const Position plain = points[std::ranges::find(brightness, *typical) - brightness.begin()];
  for (int i = 0; i < kDeepestMirror; ++i) {
    if (brightness[i] > 2 * *typical) points[i] = plain;
  }
  return points;
}

/// Writes one mirror image into those pixels of `rows` that have none from a closer occlusion.
void reflect(const Surface& visible, const Occlusion& occlusion, Range rows, HiddenCells& cells) {
  const ConstView defocus = visible.defocus.view();
  const float far = value_at(defocus, occlusion.at);
  const float midway = (far + value_at(defocus, advance(occlusion.at, occlusion.inwards, 1))) / 2;
  std::optional<std::array<Position, kDeepestMirror>> sources;
  for (int distance = 1; distance <= kDeepestMirror; ++distance) {
    const Position p = advance(occlusion.at, occlusion.inwards, distance);
    if (!inside(defocus.rect, p)) return;
    const float near = value_at(defocus, p);
    if (near < midway || near == kNowhere) return;
    if (distance > 1 + kFarthestSeen * (near + std::abs(far))) return;
    if (!rows.contains(rect_at(p).y)) continue;
    const float fade = std::max(2.0F * distance / (kDeepestMirror + 1) - 1, 0.0F);
    // Slightly less with each step, so that the closest occlusion wins.
    const float coverage = (1 - fade * fade * (3 - 2 * fade)) * (1 - 1e-6F * distance);
    const HiddenSurface& hidden =
        hidden_at(cells, p.x, p.y, static_cast<int>(visible.light.size()));
    if (coverage <= value_at(hidden.coverage, p)) continue;
    if (!sources) sources = originals(visible, occlusion);
    *hidden.coverage.at(p.x, p.y) = coverage;
    *hidden.defocus.at(p.x, p.y) = far;
    *hidden.is_seen.at(p.x, p.y) = 0;
    for (std::size_t c = 0; c < visible.light.size(); ++c) {
      *hidden.light[c].at(p.x, p.y) = value_at(visible.light[c].view(), (*sources)[distance - 1]);
    }
  }
}

}  // namespace

void mirror_behind_outlines(const Surface& visible, HiddenCells& cells, const Workers& workers) {
  // A task is a row of cells.
  const std::vector<Range> rows = cut(visible.defocus.rect().y, kCellSide);
  const int count = static_cast<int>(rows.size());
  std::vector<std::vector<Occlusion>> occlusions(count);
  workers.for_each(
      count, [&](int i) { occlusions[i] = find_occlusions(visible.defocus.view(), rows[i]); });

  workers.for_each(count, [&](int i) {
    static_assert(kDeepestMirror < kCellSide, "only the next cells may reach into these");
    for (int from = std::max(i - 1, 0); from < std::min(i + 2, count); ++from) {
      for (const Occlusion& occlusion : occlusions[from]) {
        if (from == i || occlusion.inwards.y == i - from)
          reflect(visible, occlusion, rows[i], cells);
      }
    }
  });
}

}  // namespace phasor::depth
