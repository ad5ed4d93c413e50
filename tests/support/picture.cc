#include "tests/support/picture.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <random>
#include <stdexcept>

namespace phasor::test {
namespace {

double encode(double linear) {
  linear = std::clamp(linear, 0.0, 1.0);
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055;
}

void require_within(const Rect& extent, const Rect& rect) {
  if (rect.empty() || !extent.contains(rect)) throw std::out_of_range("pixels outside the picture");
}

}  // namespace

Access<ConstView> Picture::reader() const {
  return [this](const Rect& part, const auto& visit) {
    require_within(rect, part);
    visit(view().crop(part));
  };
}

Source Picture::source() const { return {rect, static_cast<ColorModel>(channels - 1), reader()}; }

Sink Picture::sink() {
  return [this](const Rect& part, const auto& visit) {
    require_within(rect, part);
    visit(view().crop(part));
  };
}

Picture paint(const Rect& rect, const std::function<double(int, int, int)>& color) {
  Picture picture(rect, 4, 1);
  for_each_pixel(rect, [&](int x, int y) {
    for (int c = 0; c < 3; ++c) picture(x, y, c) = static_cast<float>(color(x, y, c));
  });
  return picture;
}

Picture paint_map(const Rect& rect, const std::function<double(int, int)>& value) {
  Picture map(rect, 1);
  for_each_pixel(rect, [&](int x, int y) { map(x, y) = static_cast<float>(value(x, y)); });
  return map;
}

Picture point_of_light(const Rect& rect, int x, int y) {
  return paint(rect, [=](int i, int j, int) { return i == x && j == y ? 1 : 0; });
}

Picture noise(const Rect& rect, int channels, bool translucent, unsigned seed) {
  Picture picture(rect, channels, 1);
  std::mt19937 random(seed);
  for_each_pixel(rect, [&](int x, int y) {
    for (int c = 0; c < channels - (translucent ? 0 : 1); ++c) {
      picture(x, y, c) = static_cast<float>(random() % 1024) / 1023;
    }
  });
  return picture;
}

double difference(const Picture& a, const Picture& b) { return difference(a, b, a.rect & b.rect); }

double difference(const Picture& a, const Picture& b, const Rect& rect) {
  require_within(a.rect & b.rect, rect);
  double largest = 0;
  for_each_pixel(rect, [&](int x, int y) {
    for (int c = 0; c < a.channels; ++c) {
      const auto shown = [&](const Picture& p) {
        return p(x, y, c) * (c + 1 < p.channels ? double{p.alpha(x, y)} : 1);
      };
      const double error = std::abs(shown(a) - shown(b));
      largest =
          std::isnan(error) ? std::numeric_limits<double>::infinity() : std::max(largest, error);
    }
  });
  return largest;
}

double psnr(const Picture& a, const Picture& b) {
  double squares = 0;
  for_each_pixel(a.rect, [&](int x, int y) {
    for (int c = 0; c < a.channels - 1; ++c)
      squares += std::pow(encode(a(x, y, c)) - encode(b(x, y, c)), 2);
  });
  return 10 * std::log10(static_cast<double>(a.rect.area()) * (a.channels - 1) / squares);
}

}  // namespace phasor::test
