#include "engine/lamps/lamps.h"

#include <cmath>

#include "engine/pixels.h"
#include "engine/plane.h"

namespace phasor::engine {
namespace {

Plane read_all(const Source& source, const Rect& rect) {
  Plane pixels(rect, color_count(source.model) + 1);
  source.read(rect, [&](const ConstView& part) { copy(part, pixels.crop(part.rect)); });
  return pixels;
}

/// `source`, with `edit` applied to each piece that is read.
Source edited(const Source& source, const std::function<void(const View&)>& edit) {
  Source result = source;
  result.read = [source, edit](const Rect& rect, const auto& visit) {
    for (const Rect& piece : cut(rect, {256, 64})) {
      Plane pixels = read_all(source, piece);
      edit(pixels.view());
      visit(pixels.view());
    }
  };
  return result;
}

}  // namespace

double lamp_gain(double boost) { return (std::pow(9, boost) - 1) / 2; }

int lamp_margin(double /*scale*/) { return 0; }

Source with_lamps(const Source& source, const Rect& wanted, double gain,
                  const DefocusReader& defocus, double /*scale*/) {
  return with_lost_light(source, lost_light(source, wanted), gain, defocus, {}, 1);
}

Source lost_light(const Source& source, const Rect& /*wanted*/) {
  return edited(source, [](const View& pixels) {
    const int colors = pixels.channels - 1;
    for (int y = pixels.rect.y.begin; y < pixels.rect.y.end; ++y) {
      for (int x = pixels.rect.x.begin; x < pixels.rect.x.end; ++x) {
        float* pixel = pixels.at(x, y);
        const float least = *std::min_element(pixel, pixel + colors);
        std::fill_n(pixel, colors, least > 0.9F && least < 1.1F ? 4 : 0);
      }
    }
  });
}

Source with_lost_light(const Source& source, const Source& lost, double gain,
                       const DefocusReader& defocus, const Highlights& highlights,
                       double /*scale*/) {
  return edited(source, [=](const View& pixels) {
    const Plane light = read_all(lost, pixels.rect);
    Plane radii(pixels.rect);
    defocus(radii.view());
    expand(highlights, pixels);
    for (int y = pixels.rect.y.begin; y < pixels.rect.y.end; ++y) {
      for (int x = pixels.rect.x.begin; x < pixels.rect.x.end; ++x) {
        const float share = std::min(std::abs(*radii.view().at(x, y)), 1.0F);
        for (int c = 0; c < pixels.channels - 1; ++c)
          pixels.at(x, y)[c] += gain * highlights.gain * share * light.view().at(x, y)[c];
      }
    }
    compress(highlights, pixels);
  });
}

}  // namespace phasor::engine
