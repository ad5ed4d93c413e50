#include "engine/depth/outlines.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

namespace phasor::engine {
namespace {

// A surface whose defocus changes faster than this, in pixels per pixel, hides itself from a part
// of the aperture. Depth maps show that at outlines, and hardly anywhere else.
constexpr float kSteep = 1;
constexpr int kBand = 32;  // Rows in a task.

struct Point {
  int x, y;

  bool operator==(const Point&) const = default;
};

Point advance(Point from, Point direction, int steps) {
  return {from.x + steps * direction.x, from.y + steps * direction.y};
}

bool inside(const Rect& rect, Point p) { return rect.contains({{p.x, p.x + 1}, {p.y, p.y + 1}}); }
float value_at(const ConstView& view, Point p) { return *view.at(p.x, p.y); }

/// The defocus at the two ends of a slope.
struct Slope {
  float far = 0;
  float near = 0;

  float height() const { return near - far; }
};

/// The steep slope along `axis` that has `p` strictly inside it; flat if it is too long to be an
/// outline, or if there is none.
Slope slope_through(const ConstView& defocus, Point p, Point axis, float steep) {
  int length = 0;
  const auto climb = [&](int direction, float sign) {
    float level = value_at(defocus, p);
    for (Point q = advance(p, axis, direction); inside(defocus.rect, q) && length <= kWidestOutline;
         q = advance(q, axis, direction), ++length) {
      if (sign * (value_at(defocus, q) - level) < steep) break;
      level = value_at(defocus, q);
    }
    return level;
  };
  const float here = value_at(defocus, p);
  for (const int up : {1, -1}) {
    length = 0;
    const Slope slope = {climb(-up, -1), climb(up, 1)};
    if (slope.far < here && here < slope.near && length <= kWidestOutline) return slope;
  }
  return {};
}

/// A pixel just behind an outline, and the way to the surface in front.
struct Brink {
  Point at;
  Point inwards;
};

/// The brinks in `rows` at which the nearer surface is the more blurred, row by row.
std::vector<Brink> find_brinks(const ConstView& defocus, Range rows) {
  const auto hides = [](float near, float far) { return near - std::abs(far) >= kSteep; };
  std::vector<Brink> brinks;
  const int left = defocus.rect.x.begin;
  const int width = defocus.rect.x.size();
  const auto compare = [&](const float* row, const float* next, int count, int y, Point axis) {
    for (int i = 0; i < count; ++i) {
      if (std::abs(row[i] - next[i]) < kSteep) continue;
      const Point p = {left + i, y};
      if (hides(next[i], row[i])) brinks.push_back({p, axis});
      if (hides(row[i], next[i])) brinks.push_back({advance(p, axis, 1), {-axis.x, -axis.y}});
    }
  };
  for (int y = rows.begin; y < rows.end; ++y) {
    compare(defocus.row(y), defocus.row(y) + 1, width - 1, y, {1, 0});
    if (y + 1 < defocus.rect.y.end) compare(defocus.row(y), defocus.row(y + 1), width, y, {0, 1});
  }
  return brinks;
}

/// The next pixel away from a brink, or `p` itself where the surface behind it ends.
Point step_back(const ConstView& defocus, const Brink& brink, Point p) {
  const Point next = advance(p, brink.inwards, -1);
  const bool goes_on = inside(defocus.rect, next) &&
                       std::abs(value_at(defocus, next) - value_at(defocus, p)) < kSteep;
  return goes_on ? next : p;
}

/// The pixels next to an outline have some of the foreground's colour, so a mirror image starts
/// behind them.
Point first_original(const Brink& brink) { return advance(brink.at, brink.inwards, -2); }

/// Whether the surface behind a brink ends before its first original, as a map's stray pixel does.
/// Its mirror image would be a line.
bool is_sliver(const ConstView& defocus, const Brink& brink) {
  return step_back(defocus, brink, step_back(defocus, brink, brink.at)) != first_original(brink);
}

/// The pixels that a brink's mirror image shows, in order of distance.
std::array<Point, kDeepestMirror> originals(const Layer& visible, const Brink& brink) {
  std::array<Point, kDeepestMirror> points;
  std::array<float, kDeepestMirror> brightness = {};
  for (int i = 0; i < kDeepestMirror; ++i) {
    points[i] =
        i > 0 ? step_back(visible.defocus.view(), brink, points[i - 1]) : first_original(brink);
    for (const Plane& plane : visible.light) brightness[i] += value_at(plane.view(), points[i]);
  }

  // Mirrored texture passes unnoticed, but a mirrored lamp is a ghost.
  std::array<float, kDeepestMirror> ranked = brightness;
  const auto typical = ranked.begin() + 2 * kDeepestMirror / 3;
  std::ranges::nth_element(ranked, typical);
  const Point plain = points[std::ranges::find(brightness, *typical) - brightness.begin()];
  for (int i = 0; i < kDeepestMirror; ++i) {
    if (brightness[i] > 2 * *typical) points[i] = plain;
  }
  return points;
}

/// Writes one brink's mirror image into those pixels of `band` that have none from a closer brink.
void reflect(const Layer& visible, const Brink& brink, const Rect& band, Layer& hidden) {
  const ConstView defocus = visible.defocus.view();
  if (is_sliver(defocus, brink)) return;
  const float far = value_at(defocus, brink.at);
  const float midway = (far + value_at(defocus, advance(brink.at, brink.inwards, 1))) / 2;
  std::optional<std::array<Point, kDeepestMirror>> sources;
  for (int distance = 1; distance <= kDeepestMirror; ++distance) {
    const Point p = advance(brink.at, brink.inwards, distance);
    if (!inside(defocus.rect, p) || value_at(defocus, p) < midway) return;
    const float fade = std::max(2.0F * distance / (kDeepestMirror + 1) - 1, 0.0F);
    // A trifle less with each step, so that the closest brink wins.
    const float share = (1 - fade * fade * (3 - 2 * fade)) * (1 - 1e-6F * distance);
    if (!inside(band, p) || share <= value_at(hidden.share.view(), p)) continue;
    if (!sources) sources = originals(visible, brink);
    *hidden.share.view().at(p.x, p.y) = share;
    *hidden.defocus.view().at(p.x, p.y) = far;
    for (std::size_t c = 0; c < visible.light.size(); ++c) {
      *hidden.light[c].view().at(p.x, p.y) =
          value_at(visible.light[c].view(), (*sources)[distance - 1]);
    }
  }
}

}  // namespace

void harden_outlines(Layer& layer, int pitch, const Workers& workers) {
  const ConstView soft = layer.defocus.view();
  const float steep = kSteep * pitch;
  Plane hard(soft.rect);
  workers.for_each_of(cut(soft.rect.y, kBand), [&](Range rows) {
    copy(soft, hard.crop({soft.rect.x, rows}));
    for (int y = rows.begin; y < rows.end; ++y) {
      const float* row = soft.row(y);
      const float* above = soft.row(std::max(y - 1, soft.rect.y.begin));
      for (int i = 0; i < soft.rect.x.size(); ++i) {
        if (std::abs(row[i] - above[i]) < steep &&
            std::abs(row[i] - row[std::max(i - 1, 0)]) < steep)
          continue;
        const Point p = {soft.rect.x.begin + i, y};
        const Slope slope =
            std::ranges::max(slope_through(soft, p, {1, 0}, steep),
                             slope_through(soft, p, {0, 1}, steep), {}, &Slope::height);
        if (slope.height() == 0) continue;
        hard.view().row(y)[i] = slope.near;
        layer.share.view().row(y)[i] *= (row[i] - slope.far) / slope.height();
      }
    }
  });
  layer.defocus = std::move(hard);
}

std::optional<Layer> mirror_behind_outlines(const Layer& visible, const Workers& workers) {
  const Rect rect = visible.defocus.rect();
  const std::vector<Range> bands = cut(rect.y, kBand);
  const int count = static_cast<int>(bands.size());
  std::vector<std::vector<Brink>> brinks(count);
  workers.for_each(count,
                   [&](int b) { brinks[b] = find_brinks(visible.defocus.view(), bands[b]); });
  if (std::ranges::all_of(brinks, &std::vector<Brink>::empty)) return std::nullopt;

  Layer hidden = {make_planes(static_cast<int>(visible.light.size()), rect), Plane(rect),
                  Plane(rect)};
  workers.for_each(count, [&](int b) {
    const Rect band = {rect.x, bands[b]};
    for (Plane& plane : hidden.light) fill(plane.crop(band), 0);
    fill(hidden.defocus.crop(band), 0);
    fill(hidden.share.crop(band), 0);
    static_assert(kDeepestMirror < kBand, "only the next bands may reach into this one");
    for (int from = std::max(b - 1, 0); from < std::min(b + 2, count); ++from) {
      for (const Brink& brink : brinks[from]) {
        if (from == b || brink.inwards.y != 0) reflect(visible, brink, band, hidden);
      }
    }
  });
  return hidden;
}

}  // namespace phasor::engine
