#include "engine/brush/painted.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/depth/adjust.h"

namespace phasor::brush {
namespace {

/// Blurs are shares of the radius.
class Repainter {
 public:
  explicit Repainter(const depth::Focus& focus) : focus_(focus) {}

  void operator()(const float* marks, std::span<float> depths) const {
    for (float& depth : depths) {
      const float own = focus_.defocus(depth, 1);
      const float wanted = std::max(std::abs(own) * (1 - marks[0]), greatest_ * marks[1]);
      if (wanted != std::abs(own)) depth = depth_with(wanted, own > 0);
      marks += 2;
    }
  }

 private:
  /// A pixel stays on its side of the focus for as long as that has room for its blur. It then
  /// jumps to the same blur on the other side, so a soft stroke never passes through the focus.
  float depth_with(float blur, bool was_in_front) const {
    const bool in_front = was_in_front ? blur <= most_in_front_ : blur > most_behind_;
    const auto depth = static_cast<float>(focus_.depth);
    const auto range = static_cast<float>(focus_.range);
    if (blur == 0) return depth;
    return in_front ? depth + range + blur / static_cast<float>(focus_.near_blur)
                    : depth - range - blur;
  }

  depth::Focus focus_;
  float most_behind_ = -focus_.defocus(0, 1);
  float most_in_front_ = focus_.defocus(1, 1);
  float greatest_ = greatest_blur(focus_);
};

}  // namespace

float greatest_blur(const depth::Focus& focus) {
  return std::max(-focus.defocus(0, 1), focus.defocus(1, 1));
}

depth::DepthMap painted(const depth::DepthMap& map, const Rect& photo, const depth::Focus& focus,
                        std::shared_ptr<const Strokes> strokes, const Rect& picture) {
  const auto guide = [strokes = std::move(strokes), picture](const Rect& rect) {
    std::optional<Plane> marks(std::in_place, rect, 2);
    if (!strokes->read(picture, marks->view())) marks.reset();
    return marks;
  };
  return adjusted(map, photo, focus.inverted, {guide, Repainter(focus)});
}

}  // namespace phasor::brush
