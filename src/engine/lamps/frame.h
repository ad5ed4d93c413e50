// Keeps a disc even where the frame cuts it.
//
// A contained blur divides by the share of its kernel that is inside the picture, as if more of
// the same lay beyond. That is right for a sky, but there is no second lamp out there, and a disc
// would be up to four times too bright in a corner. So lamps near the frame are blurred again by
// themselves, and the excess is taken off.
#pragma once

#include <functional>

#include "engine/lamps/lost_light.h"
#include "engine/lens/lens.h"

namespace phasor::lamps {

/// Writes an area of a blurred picture.
using Blur = std::function<void(const Rect&, const Sink&, const Workers&)>;

struct FramedBlur {
  lens::Lens lens;
  Source photo;
  std::shared_ptr<const LostLight> lost;
  depth::DefocusReader defocus;
  Size reach;     ///< Of the largest disc.
  Blur of_photo;  ///< Of LostLight::lit_photo().
  Blur of_lamps;  ///< The same blur of LostLight::lamps_alone().

  /// `of_photo`, with even discs.
  void operator()(const Rect& area, const Sink& sink, const Workers& workers) const;
};

}  // namespace phasor::lamps
