// The one way from settings to pixels, which every host takes.
#pragma once

#include <memory>

#include "engine/depth/depth_map.h"
#include "image/source.h"
#include "image/workers.h"
#include "settings/settings.h"

namespace phasor::settings {

/// Whether the host brings a depth map. Without one, the settings' shape stays sharp, or nothing.
enum class Depth { kNone, kMap };

/// Holds all that can be worked out before seeing a pixel. Threads may share it.
class Blur {
 public:
  /// `extent` is that of the images that it will blur. If they are reduced copies, `scale` is their
  /// size over that of the picture which the settings are meant for. Throws Error.
  Blur(const Settings& settings, const Rect& extent, Depth depth = Depth::kNone, double scale = 1);

  /// Whether the result is the picture as it is, so that a host can pass that on.
  bool changes_nothing() const;

  /// The extent of the result, which `border = spread` makes larger than the picture's.
  Rect bounds() const;
  /// The farthest that one pixel, of the picture or the map, affects another.
  Size margin() const;
  /// Whether pixels at one edge also affect those at the opposite one.
  bool wraps() const;

  /// Writes `area` of the result. `map` is null unless the blur was made for one.
  ///
  /// A reduced copy has lost its small lamps. To show the discs of the full picture, pass as `lost`
  /// that picture's lamps::lost_light(), reduced in the same way.
  void render(const Source& source, const depth::DepthMap* map, const Rect& area, const Sink& sink,
              const Workers& workers = {}, const Source* lost = nullptr) const;

 private:
  struct Plan;
  std::shared_ptr<const Plan> plan_;
};

}  // namespace phasor::settings
