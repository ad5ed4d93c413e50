#include "tests/engine/depth/reference.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <set>
#include <vector>

#include "engine/depth/layer_spacing.h"
#include "tests/support/reference.h"

namespace phasor::test {
namespace {

constexpr double kAbsent = std::numeric_limits<double>::infinity();
constexpr int kPlanes = 4;  // Premultiplied red, green and blue, and alpha.
constexpr int kAlphaPlane = 3;

/// At most one thing at each pixel.
struct Sheet {
  explicit Sheet(const Rect& rect)
      : defocus(rect, kAbsent), coverage(rect), light(kPlanes, Field(rect)) {}

  /// Absent beyond the picture too.
  double at(int x, int y) const {
    return defocus.rect.contains({{x, x + 1}, {y, y + 1}}) ? defocus(x, y) : kAbsent;
  }

  Field defocus;
  Field coverage;
  std::vector<Field> light;
};

double unit(double value) { return std::clamp(value, 0.0, 1.0); }

Sheet read_sheet(const Picture& picture, const Picture& depth, const depth::Focus& focus,
                 double radius) {
  Sheet sheet(picture.rect);
  for_each_pixel(picture.rect, [&](int x, int y) {
    const double alpha = picture.alpha(x, y);
    for (int c = 0; c < kPlanes; ++c)
      sheet.light[c](x, y) = c < 3 ? alpha * picture(x, y, c) : alpha;
    sheet.coverage(x, y) = 1;
    if (alpha > 0)
      sheet.defocus(x, y) = focus.defocus(focus.inverted ? 1 - depth(x, y) : depth(x, y), radius);
  });
  return sheet;
}

/// The far and the near end of the steep slope that rises through a pixel in one direction. They
/// are equal if there is none of fewer than 33 steps.
std::array<double, 2> slope_through(const Sheet& sheet, int x, int y, int dx, int dy) {
  const auto value = [&](int i) { return sheet.at(x + i * dx, y + i * dy); };
  const auto rises_after = [&](int i) {
    const double rise = value(i + 1) - value(i);
    const bool reaches_focus = i >= 0 && rise > 0 && value(i + 1) == 0;
    return std::isfinite(rise) && (rise >= 1 || reaches_focus);
  };
  int first = 0;
  int last = 0;
  while (rises_after(first - 1)) --first;
  while (rises_after(last)) ++last;
  if (first == 0 || last == 0 || last - first >= 33) return {};
  return {value(first), value(last)};
}

/// A pixel on a soft outline belongs to the nearer surface, which covers a part of it.
Sheet hardened(const Sheet& soft) {
  Sheet hard = soft;
  for_each_pixel(soft.defocus.rect, [&](int x, int y) {
    double highest = 0;
    for (const auto& [dx, dy] : {std::pair{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
      const auto [far, near] = slope_through(soft, x, y, dx, dy);
      if (near - far <= highest) continue;
      highest = near - far;
      hard.defocus(x, y) = near;
      hard.coverage(x, y) = (soft.at(x, y) - far) / highest;
    }
  });
  return hard;
}

/// A line of pixels across an outline. Pixel 0 is the background's last, and 1 the foreground's
/// first.
struct Crossing {
  const Sheet& sheet;
  int x, y, dx, dy;

  double defocus(int i) const { return sheet.at(x + i * dx, y + i * dy); }
  double light(int plane, int i) const { return sheet.light[plane](x + i * dx, y + i * dy); }
  double brightness(int i) const { return light(0, i) + light(1, i) + light(2, i); }
  bool background_goes_on(int i) const { return std::abs(defocus(i - 1) - defocus(i)) < 1; }

  /// Whether the foreground is the more blurred, and there is some background to mirror.
  bool occludes() const {
    const double lead = defocus(1) - std::abs(defocus(0));
    return std::isfinite(lead) && lead >= 1 && background_goes_on(0) && background_goes_on(-1);
  }

  bool has_neighbour() const {
    for (const int ahead : {-1, 0, 1}) {
      for (const int side : {-1, 1}) {
        const Crossing next{sheet, x + ahead * dx + side * dy, y + ahead * dy + side * dx, dx, dy};
        if (next.occludes()) return true;
      }
    }
    return false;
  }
};

constexpr int kMirrored = 24;

/// The background's pixels that the mirror image shows, with a typical one in place of each lamp.
std::vector<int> originals(const Crossing& line) {
  std::vector<int> places = {-2};
  while (places.size() < kMirrored) {
    places.push_back(places.back() - (line.background_goes_on(places.back()) ? 1 : 0));
  }
  std::vector<int> ranked = places;
  std::ranges::stable_sort(ranked, {}, [&](int i) { return line.brightness(i); });
  const int typical = ranked[2 * kMirrored / 3];
  std::ranges::replace_if(
      places, [&](int i) { return line.brightness(i) > 2 * line.brightness(typical); }, typical);
  return places;
}

void reflect(const Crossing& line, Sheet& hidden) {
  const std::vector<int> sources = originals(line);
  const double far = line.defocus(0);
  for (int i = 1; i <= kMirrored; ++i) {
    const double near = line.defocus(i);
    if (near == kAbsent || near < (far + line.defocus(1)) / 2) return;
    if (i > 1 + 1.25 * (near + std::abs(far))) return;
    const double fade = std::max(2.0 * i / (kMirrored + 1) - 1, 0.0);
    const double coverage = (1 - fade * fade * (3 - 2 * fade)) * (1 - 1e-6 * i);
    const int x = line.x + i * line.dx;
    const int y = line.y + i * line.dy;
    if (coverage <= hidden.coverage(x, y)) continue;
    hidden.coverage(x, y) = coverage;
    hidden.defocus(x, y) = far;
    for (int p = 0; p < kPlanes; ++p) hidden.light[p](x, y) = line.light(p, sources[i - 1]);
  }
}

/// Of two mirror images that are as close, the first stays, so the order here matters.
Sheet hidden_behind(const Sheet& visible) {
  const Rect rect = visible.defocus.rect;
  Sheet hidden(rect);
  for (int y = rect.y.begin; y < rect.y.end; ++y) {
    for (const auto& [dx, dy] : {std::pair{1, 0}, {0, 1}}) {
      for (int x = rect.x.begin; x < rect.x.end; ++x) {
        for (const Crossing& line :
             {Crossing{visible, x, y, dx, dy}, Crossing{visible, x + dx, y + dy, -dx, -dy}}) {
          if (line.occludes() && line.has_neighbour()) reflect(line, hidden);
        }
      }
    }
  }
  return hidden;
}

/// 1 in the cells of 32 pixels that are all at one depth.
Field flat_cells(const Sheet& visible) {
  Field flat(visible.defocus.rect);
  for (const Rect& cell : cut(flat.rect, {32, 32})) {
    std::set<double> values;
    for_each_pixel(cell, [&](int x, int y) { values.insert(visible.at(x, y)); });
    values.erase(kAbsent);
    for_each_pixel(cell, [&](int x, int y) { flat(x, y) = values.size() == 1 ? 1 : 0; });
  }
  return flat;
}

/// The shares of a pixel that are in a layer, and behind it.
struct Shares {
  double within;
  double behind;
};

Shares shares_of(double defocus, double coverage, const depth::LayerRange& layer, bool flat) {
  const auto ramp = [&](depth::Ramp r) {
    return unit((defocus - r.start) / (double{r.end} - r.start));
  };
  const double from = !flat ? ramp(layer.entering) : defocus >= layer.defocus ? 1 : 0;
  const double nearer = !flat ? ramp(layer.leaving) : defocus > layer.defocus ? 1 : 0;
  return {coverage * (from - nearer), nearer < 1 ? 1 - coverage * from : 0};
}

// The fields that are cut for one layer: its share and its light, the same of what is behind it,
// and empty space.
constexpr int kFront = 0;
constexpr int kBack = 1 + kPlanes;
constexpr int kEmpty = 2 * (1 + kPlanes);

double solidity(const Sheet& sheet, int x, int y) {
  return unit(4 * sheet.light[kAlphaPlane](x, y));
}

std::vector<Field> cut_out(const Sheet& visible, const Sheet& hidden, const Field& flat,
                           const depth::LayerRange& layer) {
  std::vector<Field> fields(kEmpty + 1, Field(flat.rect));
  for_each_pixel(flat.rect, [&](int x, int y) {
    const auto add = [&](int first, const Sheet& sheet, double share) {
      fields[first](x, y) += share * solidity(sheet, x, y);
      for (int p = 0; p < kPlanes; ++p) fields[first + 1 + p](x, y) += share * sheet.light[p](x, y);
    };
    const Shares seen = shares_of(visible.at(x, y), visible.coverage(x, y), layer, flat(x, y) != 0);
    add(kFront, visible, seen.within);
    add(kBack, visible, seen.behind);
    const Shares unseen = shares_of(hidden.at(x, y), hidden.coverage(x, y), layer, false);
    add(kFront, hidden, unseen.within);
    if (unseen.within > 0 || visible.at(x, y) > layer.apart) add(kBack, hidden, unseen.behind);
    fields[kEmpty](x, y) = 1 - solidity(visible, x, y);
  });
  return fields;
}

/// `sums` holds coverage, then the planes of light.
void lay_over(const std::vector<Field>& blurred, bool opens_gaps, std::vector<Field>& sums) {
  for_each_pixel(sums[0].rect, [&](int x, int y) {
    const auto at = [&](int field) { return std::max(blurred[field](x, y), 0.0); };
    const double a = at(kFront);
    if (a == 0 && at(kEmpty) <= 1e-4) return;
    const double all = a + at(kBack) + at(kEmpty);
    const double known = std::max(all, 0.02);
    const double gap = unit(1 - sums[0](x, y)) / known;
    const double stand_in = opens_gaps ? gap * unit(a / 0.02) : 0;
    double trace = 0;
    for (int p = 0; p <= kPlanes; ++p) {
      double& sum = sums[p](x, y);
      sum = at(kFront + p) / known + (1 - a / known) * sum + stand_in * at(kBack + p);
      trace += at(kFront + p);
    }
    if (at(kEmpty) > 0) sums[0](x, y) += gap * unit(trace / (1e-5 * all)) * at(kEmpty);
  });
}

}  // namespace

Picture reference_depth_of_field(const Picture& picture, const Picture& depth,
                                 const lens::Lens& lens, const depth::Focus& focus) {
  const Rect rect = picture.rect;
  const float nearest = focus.defocus(1, lens.radius);
  const depth::LayerSpacing spacing(lens.kernel.edge, focus.defocus(0, lens.radius), nearest);
  const Sheet visible = hardened(read_sheet(picture, depth, focus, lens.radius));
  const Sheet hidden = nearest >= 1 ? hidden_behind(visible) : Sheet(rect);
  const Field flat = flat_cells(visible);

  std::set<float> layers;  // From far to near.
  const auto include = [&](double defocus, bool alone) {
    if (defocus == kAbsent) return;
    const float below = alone ? static_cast<float>(defocus) : spacing.level_below(defocus);
    layers.insert(below);
    if (defocus > below) layers.insert(spacing.range(below).leaving.end);
  };
  for_each_pixel(rect, [&](int x, int y) {
    include(visible.at(x, y), flat(x, y) != 0);
    include(hidden.at(x, y), false);
  });

  std::vector<Field> sums(1 + kPlanes, Field(rect));
  for (const float defocus : layers) {
    const depth::LayerRange layer = spacing.range(defocus);
    std::vector<Field> fields = cut_out(visible, hidden, flat, layer);
    lens::Lens own = lens;
    own.radius = std::abs(defocus);
    if (defocus > 0 && !lens.kernel.aperture.round()) own.rotation += 180;
    if (defocus != 0) fields = reference_convolve(fields, own, 1, rect, false);
    lay_over(fields, layer.opens_gaps, sums);
  }

  Picture result(rect);
  for_each_pixel(rect, [&](int x, int y) {
    // Where next to nothing was laid, the pixel keeps its own light.
    const double coverage = std::max(sums[0](x, y), 1e-6);
    const auto light = [&](int p) {
      return (sums[1 + p](x, y) + (coverage - sums[0](x, y)) * visible.light[p](x, y)) / coverage;
    };
    if (light(kAlphaPlane) <= 0) return;
    for (int c = 0; c < 3; ++c) result(x, y, c) = static_cast<float>(light(c) / light(kAlphaPlane));
    result(x, y, 3) = static_cast<float>(unit(light(kAlphaPlane)));
  });
  return result;
}

}  // namespace phasor::test
