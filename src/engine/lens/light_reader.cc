#include "engine/lens/light_reader.h"

#include "image/padding.h"

namespace phasor::lens {

void LightReader::read(Sign sign, std::span<const View> planes) {
  const auto inside = [&](std::span<const View> part) { read_inside(sign, part); };
  const auto repeated = [&](std::span<const View> part) {
    read_repeated(source_.extent, inside, part);
  };
  const Rect filled = wrapping_.filled(source_.extent, planes[0].rect);
  if (!filled.contains(planes[0].rect)) translucent_ = true;
  read_with_zeros(filled, repeated, planes);
}

void LightReader::read_inside(Sign sign, std::span<const View> planes) {
  source_.read(planes[0].rect, [&](const ConstView& pixels) {
    const Findings found =
        unpack(pixels, source_.model, highlights_, sign, planes, source_.premultiplied);
    if (found.translucent) translucent_ = true;
    if (found.negative) negative_ = true;
  });
}

}  // namespace phasor::lens
