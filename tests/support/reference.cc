#include "tests/support/reference.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <map>
#include <numbers>
#include <optional>
#include <utility>
#include <vector>

#include "engine/convolution/grid.h"

namespace phasor::test {
namespace {

using lens::Border;
using Complex = std::complex<double>;
using Weights = std::vector<std::pair<int, double>>;

template <typename Function>
auto integral(const Function& f, double from, double to) {
  constexpr int kSteps = 200;  // Simpson's rule.
  const double h = (to - from) / kSteps;
  auto sum = f(from) + f(to);
  for (int i = 1; i < kSteps; ++i) sum += f(from + i * h) * (i % 2 == 1 ? 4.0 : 2.0);
  return sum * (h / 3);
}

double spline(double x) {
  const auto square = [](double u) { return u > 0 ? u * u : 0; };
  return std::abs(x) >= 1.5 ? 0 : (square(x + 1.5) - 3 * square(x + 0.5) + 3 * square(x - 0.5)) / 2;
}

/// One axis of the working grid.
struct Axis {
  /// No weight lies farther than `farthest` pixels from the centre.
  Axis(const kernel::Kernel& kernel, const convolution::Grid& grid, double pixels, double farthest)
      : step(grid.step()),
        radius(pixels / step),
        end(kernel.reach),
        sharpening(kernel.remedy == kernel::Kernel::Remedy::kSharpen ? 0.25 : 0),
        reach(static_cast<int>(farthest / step) + 1) {}

  Complex tap(const kernel::Component& component, int t) const {
    const auto f = [&](double x) { return std::abs(x) <= end ? component.f(x) : 0; };
    if (step > 1)
      return (1 + 2 * sharpening) * f(t / radius) -
             sharpening * (f((t - 1) / radius) + f((t + 1) / radius));
    const auto clip = [&](double x) { return std::clamp(x / radius, -end, end); };
    return integral([&](double x) { return component.f(x); }, clip(t - 0.5), clip(t + 0.5));
  }

  /// From pixels to sample j.
  Weights down(int j) const {
    if (step == 1) return {{j, 1}};
    Weights weights;
    for (int i = static_cast<int>((j - 1) * step) - 1; i < (j + 2) * step; ++i) {
      weights.emplace_back(i, integral(spline, i / step - j - 0.5, (i + 1) / step - j - 0.5));
    }
    return weights;
  }

  /// From samples to pixel i.
  Weights up(int i) const {
    if (step == 1) return {{i, 1}};
    Weights weights;
    const int nearest = static_cast<int>(std::floor((i + 0.5) / step));
    for (int j = nearest - 1; j <= nearest + 1; ++j)
      weights.emplace_back(j, spline((i + 0.5) / step - j - 0.5));
    return weights;
  }

  Range samples(Range pixels) const {
    return {up(pixels.begin).front().first, up(pixels.end - 1).back().first + 1};
  }

  double step, radius, end, sharpening;
  int reach;
};

/// What a coarse grid keeps of a weight `beyond` samples outside the outline.
double kept(const kernel::Kernel& kernel, const Axis& x, const Axis& y, double beyond) {
  if (x.step == 1 || y.step == 1 || kernel.remedy != kernel::Kernel::Remedy::kTrim) return 1;
  const double t = std::clamp((beyond - 0.15) / 0.9, 0.0, 1.0);
  return 1 - 3 * t * t + 2 * t * t * t;
}

Field normalized(Field table) {
  double sum = 0;
  for (const double weight : table.values) sum += weight;
  for (double& weight : table.values) weight /= sum;
  return table;
}

/// For an upright disc or oval.
Field round_table(const kernel::Kernel& kernel, const Axis& x, const Axis& y) {
  Field table(Rect{{0, 1}, {0, 1}}.grown({x.reach, y.reach}));
  for (const kernel::Component& component : kernel.components) {
    std::map<int, Complex> across;
    std::map<int, Complex> down;
    for (int t = -x.reach; t <= x.reach; ++t) across[t] = x.tap(component, t);
    for (int t = -y.reach; t <= y.reach; ++t) down[t] = y.tap(component, t);
    for_each_pixel(table.rect, [&](int i, int j) {
      table(i, j) += (component.weight() * across[i] * down[j]).real();
    });
  }
  for_each_pixel(table.rect, [&](int i, int j) {
    table(i, j) *= kept(kernel, x, y, std::hypot(i, j) - x.radius);
  });
  return normalized(table);
}

/// Tables for any aperture, worked out afresh for each place in the picture.
class ShapedTables {
 public:
  ShapedTables(const lens::Lens& lens, double scale, const Rect& extent, const Axis& x,
               const Axis& y)
      : lens_(lens),
        extent_(extent),
        x_(x),
        y_(y),
        kernel_(lens.kernel_within(extent)),
        radius_(scale * lens.radius),
        turn_(std::polar(1.0, -lens.rotation * std::numbers::pi / 180)) {
    for (int i = 0; i < kernel_.reach * kFineness; ++i) {
      const double r = (i + 0.5) / kFineness;
      const double beyond = (r - 1) * scale * kernel_.working_radius;
      section_.push_back(evaluate(kernel_.components, r) * kept(kernel_, x, y, beyond));
    }
  }

  Field at(int column, int row) const {
    const Complex half = Complex(extent_.x.size(), extent_.y.size()) / 2.0;
    const Complex place = Complex((column + 0.5) * x_.step - extent_.x.begin,
                                  (row + 0.5) * y_.step - extent_.y.begin) -
                          half;
    const auto off_axis = [&](Complex z) {
      return lens_.border == Border::kPanorama ? Complex(0, z.imag()) : z;
    };
    const double share = std::min(std::abs(off_axis(place)) / std::abs(off_axis(half)), 1.0);
    const Complex shift =
        std::polar(0.65 * lens_.cat_eye * std::pow(share, 1.5), std::arg(upright(off_axis(place))));

    const int across = x_.step > 1 ? 1 : lens_.cat_eye > 0 ? 4 : 24;  // Points in a pixel.
    const int down = y_.step > 1 ? 1 : lens_.cat_eye > 0 ? 4 : 24;
    Field table(Rect{{0, 1}, {0, 1}}.grown({x_.reach, y_.reach}));
    for_each_pixel(table.rect, [&](int i, int j) {
      for_each_pixel(sized(across, down), [&](int u, int v) {
        const Complex offset((i + (u + 0.5) / across - 0.5) * x_.step,
                             (j + (v + 0.5) / down - 0.5) * y_.step);
        table(i, j) += weight(upright(offset), shift);
      });
    });
    return normalized(table);
  }

 private:
  static constexpr int kFineness = 20000;

  Complex upright(Complex offset) const {
    const Complex turned = offset * turn_ / radius_;
    return {turned.real() * std::sqrt(lens_.aspect), turned.imag() / std::sqrt(lens_.aspect)};
  }

  double weight(Complex p, Complex shift) const {
    const kernel::Aperture& aperture = kernel_.aperture;
    const double barrel = aperture.outer_radius();
    const auto length = [](Complex z) { return std::sqrt(kernel::squared(z)); };
    const double distance = std::max({aperture.distance(p), length(p - barrel * shift) - barrel,
                                      length(p + barrel * shift) - barrel});
    const double depth =
        std::max(0.3, std::min(aperture.inner_radius(), barrel * (1 - length(shift))));
    const double inwards = std::max(-distance / depth, 0.0);
    const double r = std::max(1 + distance - (1 - depth) * inwards * inwards * inwards, 0.0);
    const auto index = static_cast<std::size_t>(r * kFineness);
    const double value = index < section_.size() ? section_[index] : 0;
    return aperture.round() ? value : std::max(value, 0.0) + (length(p) < 0.5 ? 1e-5 : 0);
  }

  lens::Lens lens_;
  Rect extent_;
  Axis x_, y_;
  kernel::Kernel kernel_;
  double radius_;
  Complex turn_;
  std::vector<double> section_;
};

template <typename Value>
Field resample(const Rect& rect, const Axis& x, const Axis& y, Weights (Axis::*weights)(int) const,
               Value&& value) {
  std::map<int, Weights> columns;
  std::map<int, Weights> rows;
  for (int i = rect.x.begin; i < rect.x.end; ++i) columns[i] = (x.*weights)(i);
  for (int j = rect.y.begin; j < rect.y.end; ++j) rows[j] = (y.*weights)(j);
  Field field(rect);
  for_each_pixel(rect, [&](int i, int j) {
    for (const auto& [row, v] : rows[j]) {
      for (const auto& [column, u] : columns[i]) field(i, j) += u * v * value(column, row);
    }
  });
  return field;
}

double lightness(const std::vector<double>& colors) {
  if (colors.size() < 4) return std::ranges::max(colors);
  return std::min(std::max({colors[0], colors[1], colors[2]}), colors[3]);
}

double expand(const lens::Highlights& h, double m) {
  return m >= 1 ? h.gain * m
                : m + (h.gain - 1) * std::pow(std::max(m - h.knee, 0.0) / (1 - h.knee), 2);
}

/// The inverse of expand(), by bisection.
double compress(const lens::Highlights& h, double e) {
  double low = 0;
  double high = e;
  for (int i = 0; i < 60; ++i) (expand(h, (low + high) / 2) < e ? low : high) = (low + high) / 2;
  return low;
}

/// Positive colours, negative colours, alpha, and ones.
std::vector<Field> light_of(const Picture& picture, const lens::Highlights& highlights) {
  const int colors = picture.channels - 1;
  std::vector<Field> fields(2 * colors + 2, Field(picture.rect));
  for_each_pixel(picture.rect, [&](int x, int y) {
    const float* pixel = picture.view().at(x, y);
    const std::vector<double> color(pixel, pixel + colors);
    const double m = lightness(color);
    const double scale = pixel[colors] * (m > 0 ? expand(highlights, m) / m : 1);
    for (int c = 0; c < colors; ++c)
      fields[color[c] < 0 ? colors + c : c](x, y) = std::abs(color[c]) * scale;
    fields[2 * colors](x, y) = pixel[colors];
    fields.back()(x, y) = 1;
  });
  return fields;
}

/// Positive colours, negative colours, alpha and ones, each blurred over `area`, with discs `scale`
/// times as large as the lens's.
std::vector<Field> blurred_light(const Picture& picture, const lens::Lens& lens, double scale,
                                 const Rect& area) {
  return reference_convolve(light_of(picture, lens.highlights), lens, scale, area,
                            lens.border == Border::kContain || lens.border == Border::kPanorama);
}

}  // namespace

std::vector<Field> reference_convolve(std::vector<Field> samples, const lens::Lens& lens,
                                      double scale, const Rect& area, bool renormalize) {
  const Rect extent = samples[0].rect;
  const kernel::Kernel kernel = lens.kernel_within(extent);
  const double radius = scale * lens.radius;
  const double root = std::sqrt(lens.aspect);
  const double farthest =
      radius * std::max(root, 1 / root) * (kernel.aperture.outer_radius() + kernel.reach - 1);
  const Axis x(kernel, lens.grid_x(), radius / root, farthest);
  const Axis y(kernel, lens.grid_y(), radius * root, farthest);
  const Rect grid = {x.samples(area.x), y.samples(area.y)};

  const auto fold = [](int i, Range r) {
    return r.begin + ((i - r.begin) % r.size() + r.size()) % r.size();
  };
  for (Field& field : samples) {
    field = resample(grid.grown({x.reach, y.reach}), x, y, &Axis::down, [&](int i, int j) {
      if (lens.border == Border::kWrap || lens.border == Border::kPanorama) i = fold(i, extent.x);
      if (lens.border == Border::kWrap) j = fold(j, extent.y);
      return extent.contains({{i, i + 1}, {j, j + 1}}) ? field(i, j) : 0;
    });
  }

  std::optional<ShapedTables> shaped;
  if (!kernel.aperture.round() || lens.rotation != 0 || lens.cat_eye > 0)
    shaped.emplace(lens, scale, extent, x, y);
  Field table = shaped ? shaped->at(0, 0) : round_table(kernel, x, y);
  std::vector<Field> fields(samples.size(), Field(grid));
  for_each_pixel(grid, [&](int i, int j) {
    if (shaped && lens.cat_eye > 0) table = shaped->at(i, j);
    for_each_pixel(table.rect, [&](int u, int v) {
      const double weight = table(u, v);
      for (std::size_t f = 0; f < fields.size() && weight != 0; ++f)
        fields[f](i, j) += weight * samples[f](i - u, j - v);
    });
  });
  Field coverage = fields.back();
  for (Field& field : fields) {
    field = resample(area, x, y, &Axis::up, [&](int i, int j) {
      return field(i, j) / (renormalize ? coverage(i, j) : 1);
    });
  }
  return fields;
}

Picture reference_blur(const Picture& picture, const lens::Lens& lens, const Rect& area) {
  const int colors = picture.channels - 1;
  const double fringe = colors > 1 ? 0.04 * lens.fringe : 0;
  std::vector<Field> green = blurred_light(picture, lens, 1 + fringe, area);
  std::vector<Field> purple = fringe == 0 ? green : blurred_light(picture, lens, 1 - fringe, area);

  Picture result(area, picture.channels);
  for_each_pixel(area, [&](int i, int j) {
    const double alpha = (fringe > 0 ? purple : green)[2 * colors](i, j);
    if (alpha <= 0) return;
    std::vector<double> color(colors);
    for (int c = 0; c < colors; ++c) {
      std::vector<Field>& fields = c == 1 ? green : purple;
      color[c] = (std::max(fields[c](i, j), 0.0) - std::max(fields[colors + c](i, j), 0.0)) /
                 fields[2 * colors](i, j);
    }
    const double e = lightness(color);
    const double scale = e > 0 ? compress(lens.highlights, e) / e : 1;
    for (int c = 0; c < colors; ++c) result(i, j, c) = static_cast<float>(color[c] * scale);
    result(i, j, colors) = static_cast<float>(std::min(alpha, 1.0));
  });
  return result;
}

Picture exact_disc_blur(const Picture& picture, double radius) {
  // A pixel's weight is the share of its area inside the circle. Along a row, that changes only at
  // the rim, so the row's sum is a few differences of running sums.
  struct Change {
    int x, y;
    double by;
  };
  const auto share = [radius](int x, int y) {
    const auto height = [&](double u) {
      const double half = std::sqrt(std::max(radius * radius - u * u, 0.0));
      return std::clamp(half, y - 0.5, y + 0.5) - std::clamp(-half, y - 0.5, y + 0.5);
    };
    return integral(height, x - 0.5, x + 0.5);
  };
  const int reach = static_cast<int>(radius) + 2;
  std::vector<Change> changes;
  for_each_pixel(Rect{}.grown({reach, reach}), [&](int x, int y) {
    if (const double by = share(x - 1, y) - share(x, y); std::abs(by) > 1e-9)
      changes.push_back({x, y, by});
  });

  const Rect rect = picture.rect;
  std::vector<Field> before(4, Field({{rect.x.begin, rect.x.end + 1}, rect.y}));
  for_each_pixel(rect, [&](int x, int y) {
    for (int c = 0; c < 4; ++c) before[c](x + 1, y) = before[c](x, y) + picture(x, y, c);
  });
  Picture result(rect);
  for_each_pixel(rect, [&](int x, int y) {
    double sums[4] = {};
    for (const Change& change : changes) {
      if (y + change.y < rect.y.begin || y + change.y >= rect.y.end) continue;
      const int column = std::clamp(x + change.x, rect.x.begin, rect.x.end);
      for (int c = 0; c < 4; ++c) sums[c] += change.by * before[c](column, y + change.y);
    }
    for (int c = 0; c < 4; ++c) result(x, y, c) = static_cast<float>(sums[c] / sums[3]);
  });
  return result;
}

}  // namespace phasor::test
