#include "tests/support/spot.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace phasor::test {

Spot::Spot(const Picture& blurred, int x, int y) {
  for_each_pixel(blurred.rect, [&](int i, int j) {
    pixels_.push_back({std::hypot(i - x, j - y), blurred(i, j)});
  });
  std::ranges::sort(pixels_, {}, &Pixel::distance);
}

double Spot::mean(double from, double to) const {
  double sum = 0;
  int count = 0;
  for (const auto [distance, value] : pixels_) {
    if (distance < from || distance > to) continue;
    sum += value;
    ++count;
  }
  return sum / count;
}

double Spot::falls_through(double value) const {
  std::vector<Pixel> rings;  // Each a quarter of a pixel wide.
  for (auto pixel = pixels_.begin(); pixel != pixels_.end();) {
    Pixel sum = {0, 0};
    int count = 0;
    for (const double end = pixel->distance + 0.25; pixel != pixels_.end() && pixel->distance < end;
         ++pixel) {
      sum = {sum.distance + pixel->distance, sum.value + pixel->value};
      ++count;
    }
    rings.push_back({sum.distance / count, sum.value / count});
  }
  for (std::size_t i = rings.size() - 1; i > 0; --i) {
    const Pixel inner = rings[i - 1];
    if (inner.value < value) continue;
    return std::lerp(inner.distance, rings[i].distance,
                     (inner.value - value) / (inner.value - rings[i].value));
  }
  throw std::runtime_error("the spot is nowhere that bright");
}

double Spot::deviation(double from, double to,
                       const std::function<double(double)>& expected) const {
  double largest = -1;
  for (const auto [distance, value] : pixels_) {
    if (distance >= from && distance <= to)
      largest = std::max(largest, std::abs(value - expected(distance)));
  }
  if (largest < 0) throw std::runtime_error("no pixel lies at those distances");
  return largest;
}

}  // namespace phasor::test
