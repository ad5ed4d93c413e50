// A picture with the light that its lamps lost.
#pragma once

#include "engine/lamps/lost_light.h"
#include "tests/engine/lamps/pictures.h"

namespace phasor::test {

inline lamps::Survey survey_of(const Source& source, const Workers& workers = {}) {
  const Size size = source.extent.size();
  return lamps::survey(source, source.extent, std::max(size.x, size.y), workers);
}

inline lamps::LostLight lost_light(const Source& source, std::vector<lamps::DiscMark> marks = {}) {
  return lamps::LostLight({.photo = source,
                           .picture = source.extent,
                           .survey = std::make_shared<lamps::Survey>(survey_of(source)),
                           .marks = std::move(marks),
                           .defocus = depth::even_defocus(10)});
}

inline Picture lit(const Picture& picture, std::vector<lamps::DiscMark> marks = {}) {
  return read_whole(lost_light(picture.source(), std::move(marks)).lit_photo(), picture.rect);
}

/// The light alone.
inline Picture lost(const Picture& picture, std::vector<lamps::DiscMark> marks = {}) {
  Picture light = lit(picture, std::move(marks));
  for (std::size_t i = 0; i < light.values.size(); ++i) light.values[i] -= picture.values[i];
  return light;
}

}  // namespace phasor::test
