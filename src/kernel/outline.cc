#include "kernel/outline.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <string>

#include "kernel/number.h"
#include "kernel/refusal.h"

namespace phasor::kernel {
namespace {

using std::numbers::pi;

/// A cubic Bézier curve. Lines, parabolas and arcs are all turned into these.
using Curve = std::array<Point, 4>;

Curve line(Point from, Point to) {
  return {from, from + (to - from) / 3.0, to + (from - to) / 3.0, to};
}

Curve parabola(Point from, Point control, Point to) {
  return {from, (from + 2.0 * control) / 3.0, (to + 2.0 * control) / 3.0, to};
}

/// An arc of an ellipse, as SVG gives it.
struct Arc {
  Point radii;
  double degrees;
  bool large;
  bool clockwise;
};

void append_arc(Point from, const Arc& arc, Point to, std::vector<Curve>& curves) {
  // Work where the ellipse is the unit circle, and the chord runs from -half to half.
  const Point turn = std::polar(1.0, arc.degrees * pi / 180);
  const Point upright = (to - from) / turn / 2.0;
  Point half = {upright.real() / arc.radii.real(), upright.imag() / arc.radii.imag()};
  const double length = std::abs(half);
  if (!std::isfinite(length) || length < 1e-9) return curves.push_back(line(from, to));
  const double growth = std::max(length, 1.0);  // An ellipse too small for its chord grows.
  half /= growth;

  const double sense = arc.clockwise ? 1 : -1;
  const double lesser = 2 * std::asin(std::min(length, 1.0));
  const double sweep = sense * (arc.large ? 2 * pi - lesser : lesser);
  const Point centre = half * Point(0, 1 / std::tan(sweep / 2));
  const auto placed = [&](Point spoke) {
    const Point p = (centre + spoke) * growth;
    return (from + to) / 2.0 +
           turn * Point(p.real() * arc.radii.real(), p.imag() * arc.radii.imag());
  };
  const int count = static_cast<int>(std::ceil(std::abs(sweep) / (pi / 2)));
  const Point handle = {1, 4 * std::tan(sweep / count / 4) / 3};
  Point spoke = -half - centre;
  for (int i = 1; i <= count; ++i) {
    const Point next = spoke * std::polar(1.0, sweep / count);
    const Point end = i == count ? to : placed(next);
    curves.push_back({i == 1 ? from : curves.back()[3], placed(spoke * handle),
                      placed(next * std::conj(handle)), end});
    spoke = next;
  }
}

/// Reads path data by the grammar of SVG 1.1.
class PathReader {
 public:
  explicit PathReader(std::string_view text) : text_(text), rest_(text) {}

  std::vector<Curve> read() {
    skip_separators();
    if (!rest_.starts_with('M') && !rest_.starts_with('m'))
      fail("give the d of an SVG path, which starts with M");
    while (!rest_.empty()) {
      if (number_length(rest_) == 0) {
        read_command();
      } else if (command_ == 'Z') {
        fail("Z takes no numbers");
      }
      read_segment();
    }
    close();
    return curves_;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    const std::string position = std::to_string(text_.size() - rest_.size() + 1);
    reject(kOutlineProperty,
           cause + (rest_.empty() ? ", but the text ends"
                                  : ", at character " + position + ": " + quote(rest_)));
  }

  void skip_separators() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n\f,"), rest_.size()));
  }

  void consume(std::size_t length) {
    rest_.remove_prefix(length);
    skip_separators();
  }

  void read_command() {
    constexpr std::string_view kCommands = "MLHVCSQTAZmlhvcsqtaz";
    const std::size_t index = kCommands.find(rest_[0]);
    if (index == std::string_view::npos) fail("there is no such command");
    command_ = kCommands[index % (kCommands.size() / 2)];
    relative_ = command_ != rest_[0];
    consume(1);
  }

  double number() {
    const std::size_t length = number_length(rest_);
    if (length == 0) fail(std::string(1, command_) + " needs another number");
    const double value = checked_number(kOutlineProperty, rest_.substr(0, length));
    consume(length);
    return value;
  }

  /// One digit, which needs no separator after it.
  bool flag() {
    const bool set = rest_.starts_with('1');
    if (!set && !rest_.starts_with('0')) fail("A needs a flag of 0 or 1");
    consume(1);
    return set;
  }

  Point origin() const { return relative_ ? pen_ : 0; }
  Point point() { return origin() + Point{number(), number()}; }

  /// The first control point of S and T mirrors the last one of a curve of their own kind.
  Point mirrored(std::string_view kind) const {
    return kind.find(previous_) == std::string_view::npos ? pen_ : 2.0 * pen_ - control_;
  }

  void draw(const Curve& curve) {
    curves_.push_back(curve);
    pen_ = curve[3];
  }

  void close() {
    if (pen_ != start_) draw(line(pen_, start_));
  }

  void read_segment() {
    switch (command_) {
      case 'M': {
        const Point to = point();
        close();
        pen_ = start_ = to;
        command_ = 'L';  // For any further points.
        break;
      }
      case 'L':
        draw(line(pen_, point()));
        break;
      case 'H':
        draw(line(pen_, {origin().real() + number(), pen_.imag()}));
        break;
      case 'V':
        draw(line(pen_, {pen_.real(), origin().imag() + number()}));
        break;
      case 'C':
      case 'S':
        draw({pen_, command_ == 'C' ? point() : mirrored("CS"), point(), point()});
        control_ = curves_.back()[2];
        break;
      case 'Q':
      case 'T':
        control_ = command_ == 'Q' ? point() : mirrored("QT");
        draw(parabola(pen_, control_, point()));
        break;
      case 'A': {
        const Arc arc = {{std::abs(number()), std::abs(number())}, number(), flag(), flag()};
        append_arc(pen_, arc, point(), curves_);
        pen_ = curves_.back()[3];
        break;
      }
      default:
        close();
    }
    previous_ = command_;
  }

  std::string_view text_;
  std::string_view rest_;
  char command_ = 0;  ///< In upper case.
  char previous_ = 0;
  bool relative_ = false;
  Point start_;
  Point pen_;
  Point control_;
  std::vector<Curve> curves_;
};

/// Moves the curves to the origin and scales them to a size of 1, and cuts them into sides that
/// stray from them by far less than the sharpest edge is wide.
Outline flatten(const std::vector<Curve>& curves) {
  constexpr double kTolerance = 2e-4;
  double size = 0;
  for (const Curve& curve : curves) {
    for (const Point p : curve) size = std::max(size, std::abs(p - curves[0][0]));
  }
  Outline outline;
  if (size < 1e-100 || size > 1e100) return outline;
  for (Curve curve : curves) {
    for (Point& p : curve) p = (p - curves[0][0]) / size;
    const auto [a, b, c, d] = curve;
    const double bend = std::max(std::abs(a - 2.0 * b + c), std::abs(b - 2.0 * c + d));
    const int count = 1 + static_cast<int>(std::sqrt(0.75 * bend / kTolerance));
    Point from = a;
    for (int i = 1; i <= count; ++i) {
      const double t = static_cast<double>(i) / count;
      const double s = 1 - t;
      const Point to = s * s * (s * a + 3 * t * b) + t * t * (3 * s * c + t * d);
      if (to != from) outline.push_back({from, to});
      from = to;
    }
  }
  return outline;
}

}  // namespace

Outline blade_outline(int blades, double curvature) {
  const double sector = 2 * pi / blades;
  const double half_turn = std::abs(curvature) * (curvature > 0 ? sector : pi - sector) / 2;
  const auto corner = [&](int i) { return std::polar(1.0, i % blades * sector - pi / 2); };
  const double radius = half_turn > 1e-6 ? std::sin(sector / 2) / std::sin(half_turn) : 0;
  std::vector<Curve> curves;
  for (int i = 0; i < blades; ++i)
    append_arc(corner(i), {{radius, radius}, 0, false, curvature > 0}, corner(i + 1), curves);
  return flatten(curves);
}

Outline parse_outline(std::string_view text) {
  check_limit(kOutlineProperty, text.size(), kMaxTextLength, "characters");
  Outline outline = flatten(PathReader(text).read());
  check_limit(kOutlineProperty, outline.size(), kMaxOutlineSegments,
              "sides, with those that draw curves,");
  return outline;
}

}  // namespace phasor::kernel
