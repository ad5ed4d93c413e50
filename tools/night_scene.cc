#include "tools/night_scene.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

namespace phasor::tools {
namespace {

using std::numbers::pi;

// The scene is laid out on this canvas, and scaled to the picture.
constexpr double kWidth = 1500;
constexpr double kHeight = 1000;
constexpr double kHorizon = 610;

struct Color {
  double r, g, b;

  Color operator*(double gain) const { return {r * gain, g * gain, b * gain}; }
};

constexpr Color kLamps[] = {{1, 0.78, 0.42}, {1, 0.62, 0.25}, {1, 0.9, 0.7}, {1, 0.78, 0.42},
                            {1, 0.35, 0.3},  {0.45, 0.8, 1},  {0.5, 1, 0.75}};

/// How a camera records a colour that is `exposure` times as bright: each channel clips by itself.
Color exposed(Color color, double exposure) {
  const double gain = std::pow(exposure, 1 / 2.2);
  return {std::min(color.r * gain, 1.0), std::min(color.g * gain, 1.0),
          std::min(color.b * gain, 1.0)};
}

/// Draws each shape in its colour or in its depth, so that the two pictures always agree.
class Painter {
 public:
  Painter(cairo_t* context, Drawing drawing) : cr(context), drawing_(drawing) {}

  double between(double low, double high) {
    return std::lerp(low, high, 1.0 * random_() / std::mt19937::max());
  }
  Color any_lamp() { return kLamps[random_() % std::size(kLamps)]; }

  void use(Color color, double depth) const {
    if (drawing_ == Drawing::kDepth) color = {depth, depth, depth};
    cairo_set_source_rgb(cr, color.r, color.g, color.b);
  }

  struct Stop {
    double x, y;
    Color color;
    double depth;
  };

  void use(Stop from, Stop to) const {
    cairo_pattern_t* gradient = cairo_pattern_create_linear(from.x, from.y, to.x, to.y);
    for (double offset = 0; const Stop& stop : {from, to}) {
      const Color c = drawing_ == Drawing::kDepth ? Color{1, 1, 1} * stop.depth : stop.color;
      cairo_pattern_add_color_stop_rgb(gradient, offset++, c.r, c.g, c.b);
    }
    cairo_set_source(cr, gradient);
    cairo_pattern_destroy(gradient);
  }

  void box(double x, double y, double width, double height) const {
    cairo_rectangle(cr, x, y, width, height);
    cairo_fill(cr);
  }

  void dot(double x, double y, double radius) const {
    cairo_arc(cr, x, y, radius, 0, 2 * pi);
    cairo_fill(cr);
  }

  /// A lamp that burns out to white within about `radius`. Its colour shows only in the glare
  /// around that, which falls with the cube of the distance.
  void lamp(double x, double y, double radius, Color color, double depth) const {
    if (drawing_ == Drawing::kDepth) {
      use(color, depth);
      return dot(x, y, 1.3 * radius);
    }
    constexpr int kReach = 7;
    constexpr int kStops = 8 * kReach;
    cairo_pattern_t* glare = cairo_pattern_create_radial(x, y, 0, x, y, kReach * radius);
    for (int stop = 1; stop <= kStops; ++stop) {
      const double offset = 1.0 * stop / kStops;
      const Color c = exposed(color, 2.5 * std::pow((1 / offset - offset) / kReach, 3));
      cairo_pattern_add_color_stop_rgb(glare, offset, c.r, c.g, c.b);
    }
    cairo_set_source(cr, glare);
    cairo_pattern_destroy(glare);
    cairo_set_operator(cr, CAIRO_OPERATOR_SCREEN);
    dot(x, y, kReach * radius);
    cairo_set_operator(cr, CAIRO_OPERATOR_OVER);
  }

  void stroke(double width) const {
    cairo_set_line_width(cr, width);
    cairo_stroke(cr);
  }

  cairo_t* const cr;

 private:
  Drawing drawing_;
  std::mt19937 random_{7};
};

double water_depth(double y) { return 0.08 + 0.5 * (y - kHorizon) / (kHeight - kHorizon); }

void draw_sky_and_water(Painter& p) {
  p.use({0, 0, {0.03, 0.05, 0.16}, 0}, {0, 380, {0.13, 0.15, 0.34}, 0});
  p.box(0, 0, kWidth, kHorizon);
  p.use({0, 380, {0.13, 0.15, 0.34}, 0}, {0, kHorizon, {0.62, 0.33, 0.32}, 0});
  p.box(0, 380, kWidth, kHorizon - 380);
  p.use({0, kHorizon, {0.17, 0.13, 0.23}, water_depth(kHorizon)},
        {0, kHeight, {0.02, 0.04, 0.1}, water_depth(kHeight)});
  p.box(0, kHorizon - 1, kWidth, kHeight);
}

void draw_town(Painter& p, double tallest, Color wall, double depth) {
  for (double x = -10; x < kWidth;) {
    const double width = p.between(35, 85);
    const double top = kHorizon - p.between(0.2, 1) * tallest * (1.15 - std::abs(x - 1000) / 1300);
    p.use(wall * p.between(0.8, 1.2), depth);
    p.box(x, top, width, kHorizon - top);
    for (int row = 0; top + 20 + 13 * row < kHorizon; ++row) {
      for (int column = 0; 13 + 10 * column < width; ++column) {
        const double lit = p.between(0, 1);
        p.use(lit > 0.72 ? kLamps[row % 3] * p.between(0.35, 0.8) : wall * 1.5, depth);
        p.box(x + 6 + 10 * column, top + 9 + 13 * row, 4, 6);
      }
    }
    if (p.between(0, 1) > 0.6) {
      const Color color = p.any_lamp();
      p.lamp(x + width / 2, top, p.between(1.6, 2.4), color, depth);
    }
    x += width + p.between(-4, 14);
  }
}

void draw_quay_lamps(Painter& p) {
  for (int lamp = 0; lamp < 17; ++lamp) {
    const double x = 90 * lamp + p.between(0, 70);
    const Color color = p.any_lamp();
    const double radius = p.between(1.8, 2.9);
    p.lamp(x, kHorizon - p.between(5, 35), radius, color, water_depth(kHorizon));
    for (int ripple = 1; ripple < 36; ++ripple) {
      const double y = kHorizon + ripple * (3 + 0.14 * ripple) + p.between(0, 3);
      const double length = p.between(4, 14 + ripple / 2.0);
      const bool glint = p.between(0, 1) > 0.965;
      p.use(color * (glint ? 1 : p.between(0.3, 0.7 - ripple / 110.0)), water_depth(y));
      p.box(x + p.between(-4, 4) * (1 + ripple / 9.0) - length / 2, y, glint ? 7 : length, 2);
    }
  }
}

/// A sagging string of bulbs that runs into the distance.
void draw_festoon(Painter& p, Painter::Stop from, Painter::Stop to, double sag, int bulbs) {
  constexpr int kPiecesPerBulb = 6;
  const int pieces = bulbs * kPiecesPerBulb;
  const auto place = [&](int piece) {
    const double t = std::pow(1.0 * piece / pieces, 0.85);
    return Painter::Stop{std::lerp(from.x, to.x, t),
                         std::lerp(from.y, to.y, t) + 4 * sag * t * (1 - t),
                         {},
                         std::lerp(from.depth, to.depth, t)};
  };
  for (int piece = 0; piece < pieces; ++piece) {
    const Painter::Stop at = place(piece);
    p.use({0.02, 0.02, 0.04}, at.depth);
    cairo_move_to(p.cr, at.x, at.y);
    cairo_line_to(p.cr, place(piece + 1).x, place(piece + 1).y);
    p.stroke(1 + 2 * at.depth);
    if (piece % kPiecesPerBulb != 3) continue;
    p.box(at.x - 1.5, at.y, 3, 8);
    p.lamp(at.x, at.y + 10, 2.3 + 0.8 * at.depth, p.any_lamp(), at.depth);
  }
}

void draw_petal(Painter& p, double length, Color color, double depth) {
  p.use({0, 0, color * 0.4, depth}, {length * 0.8, 0, color * p.between(0.86, 1), depth});
  const double half = length * 0.2;
  cairo_move_to(p.cr, 0, 0);
  cairo_curve_to(p.cr, length * 0.4, -half, length, -half * 1.2, length, 0);
  cairo_curve_to(p.cr, length, half * 1.2, length * 0.4, half, 0, 0);
  cairo_fill_preserve(p.cr);
  p.use(color * 0.55, depth);
  p.stroke(0.8);
  p.use(color * 0.72, depth);
  for (const double vein : {-0.4, 0.0, 0.4}) {
    cairo_move_to(p.cr, 0, 0);
    cairo_curve_to(p.cr, length * 0.4, vein * half, length * 0.7, vein * half * 1.2, length * 0.92,
                   vein * half * 0.8);
    p.stroke(0.8);
  }
}

void draw_flower(Painter& p, double x, double y, double size, double tilt, Color color,
                 double depth) {
  const double foot = x + p.between(-90, 90);
  p.use({0, y, {0.3, 0.42, 0.18}, depth}, {0, kHeight, {0.08, 0.17, 0.09}, depth});
  cairo_move_to(p.cr, x, y);
  cairo_curve_to(p.cr, x - 150 * tilt, y + 150, foot, kHeight - 150, foot, kHeight + 20);
  p.stroke(size / 15);

  cairo_save(p.cr);
  cairo_translate(p.cr, x, y);
  cairo_rotate(p.cr, tilt);
  cairo_scale(p.cr, 1, 1 - 0.6 * std::abs(tilt));
  constexpr double kGoldenAngle = pi * (3 - 2.2360679775);
  for (int petal = 0; petal < 26; ++petal) {
    cairo_rotate(p.cr, kGoldenAngle);
    draw_petal(p, size * p.between(0.92, 1.04), color * (0.78 + 0.22 * petal / 26), depth);
  }
  p.use({0.3, 0.16, 0.04}, depth);
  p.dot(0, 0, size * 0.25);
  for (int seed = 0; seed < 130; ++seed) {
    cairo_rotate(p.cr, kGoldenAngle);
    p.use(Color{0.88, 0.66, 0.16} * (0.55 + 0.45 * seed / 130), depth);
    p.dot(size * 0.021 * std::sqrt(seed), 0, size * 0.015);
  }
  cairo_restore(p.cr);
}

void draw_grass(Painter& p) {
  constexpr int kBlades = 70;
  for (int blade = 0; blade < kBlades; ++blade) {
    const double x = p.between(-20, 800);
    const double top = kHeight - p.between(60, 290 - x / 4);
    const double lean = p.between(-70, 70);
    const double depth = 0.66 + 0.3 * blade / kBlades;
    p.use({0, top, Color{0.26, 0.4, 0.17} * p.between(0.6, 1.1), depth - 0.02},
          {0, kHeight, {0.03, 0.09, 0.06}, depth + 0.02});
    cairo_move_to(p.cr, x - 6, kHeight);
    cairo_curve_to(p.cr, x - 6, kHeight - 50, x, top + 50, x + lean, top);
    cairo_curve_to(p.cr, x + 8, top + 60, x + 7, kHeight - 50, x + 6, kHeight);
    cairo_fill(p.cr);
  }
}

}  // namespace

Surface draw_night_scene(int width, int height, Drawing drawing) {
  Surface surface(cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height));
  const std::unique_ptr<cairo_t, FreeWith<cairo_destroy>> context(cairo_create(surface.get()));
  cairo_scale(context.get(), width / kWidth, height / kHeight);
  cairo_set_line_cap(context.get(), CAIRO_LINE_CAP_ROUND);

  Painter p(context.get(), drawing);
  draw_sky_and_water(p);
  draw_town(p, 290, {0.11, 0.11, 0.21}, 0.03);
  draw_town(p, 160, {0.05, 0.06, 0.12}, 0.06);
  draw_quay_lamps(p);
  draw_festoon(p, {1520, 130, {}, 0.3}, {-20, 190, {}, 0.1}, 110, 17);
  draw_festoon(p, {-20, 30, {}, 0.5}, {1520, 20, {}, 0.2}, 130, 14);
  draw_flower(p, 190, 640, 95, -0.55, {0.86, 0.8, 0.84}, 0.72);
  draw_flower(p, 670, 700, 105, 0.6, {0.88, 0.56, 0.3}, 0.77);
  draw_flower(p, 430, 480, 165, -0.2, {0.88, 0.44, 0.58}, 0.8);
  draw_grass(p);
  cairo_surface_flush(surface.get());
  return surface;
}

}  // namespace phasor::tools
