// A lens blur by distance.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "engine/depth/composite.h"
#include "engine/depth/depth_map.h"
#include "engine/depth/ladder.h"
#include "engine/depth/scene.h"
#include "engine/image.h"
#include "engine/lens.h"
#include "engine/plane_blur.h"
#include "engine/workers.h"

namespace phasor::engine {

/// Slices the picture by defocus, blurs each slice only where it is, and lays the slices over each
/// other from far to near. Threads may share it.
class DepthOfField {
 public:
  /// `extent` is that of the images that it will blur.
  DepthOfField(const Lens& lens, const Focus& focus, const Rect& extent);

  /// The farthest that a pixel's light spreads.
  Size spread() const;
  /// The farthest that one pixel, of the picture or the map, affects another.
  Size margin() const;

  /// Writes `area` of the blurred source, in blocks, so that memory does not follow its size.
  void render(const Source& source, const DepthMap& map, const Rect& area, const Sink& sink,
              const Workers& workers = {}) const;

 private:
  Lens lens_at(double radius) const;
  std::shared_ptr<const PlaneBlur> blur_for(float defocus) const;

  void render_region(const Source& source, const DepthMap& map, const Rect& region,
                     const Sink& sink, const Workers& workers) const;
  Scene read_scene(Light& light, const DepthMap& map, const Rect& area, int pitch,
                   const Workers& workers) const;
  std::vector<Slice> slices_of(const Scene& fine, const Scene* reduced) const;

  Lens lens_;
  Focus focus_;
  Rect extent_;
  Ladder ladder_;
  double largest_radius_;
  /// A scene must be held with the margin that its slices need. To bound that, slices larger than
  /// this are cut from a second scene, of pixels pitch_ times as large.
  double finest_radius_;
  int pitch_;

  mutable std::mutex mutex_;
  mutable std::map<float, std::shared_ptr<const PlaneBlur>> blurs_;
};

}  // namespace phasor::engine
