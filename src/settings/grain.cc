#include "settings/grain.h"

#include <algorithm>
#include <cmath>

#include "engine/grain/measure.h"

namespace phasor::settings {
namespace {

/// At `grain` 1: about 25 levels of 255, which is more than a usable photograph has.
constexpr double kGreatestDeviation = 0.1;

/// To no more digits than the measurement is good for, since people read and retype them.
double rounded(double value, double steps) { return std::round(value * steps) / steps; }

}  // namespace

grain::Grain grain_of(const Settings& settings) {
  return {.deviation = kGreatestDeviation * settings.number("grain"),
          .size = settings.number("grain-size"),
          .color = settings.number("grain-color"),
          .seed = static_cast<std::uint32_t>(settings.number("seed"))};
}

bool match_grain(Settings& settings, const Source& picture) {
  const std::optional<grain::Grain> noise = grain::measure_noise(picture);
  if (!noise) return false;
  settings.set_number("grain", rounded(std::min(noise->deviation / kGreatestDeviation, 1.0), 1000));
  settings.set_number("grain-size", rounded(noise->size, 100));
  settings.set_number("grain-color", rounded(noise->color, 100));
  return true;
}

}  // namespace phasor::settings
