// GIMP's drawables as buffers that line up with one another.
#pragma once

#include <gegl.h>

#include <utility>
#include <vector>

#include "gegl/owners.h"
#include "plugin/adapter.h"
#include "ui/host.h"
#include "ui/job.h"

namespace phasor::plugin {

/// The drawable to blur. It owns every buffer that it hands out. Tiles are fetched when read.
class Target {
 public:
  explicit Target(Item drawable);

  Image image() const { return image_; }
  const ui::Subject& subject() const { return subject_; }

  /// A map that covers this image's canvas stays in its place. The operation stretches any other.
  GeglBuffer* open_depth_map(Item map);

  /// The selection, then every other layer, mask and channel of every open image.
  std::vector<ui::DepthMap> open_depth_maps();

  /// GIMP's ID for the drawable behind the selection or a depth map, or -1.
  int id_behind(GeglBuffer* buffer) const;

 private:
  /// The part of `item` that lies over the target.
  Ref<GeglBuffer> in_place(Item item) const;
  GeglBuffer* keep(Item item, Ref<GeglBuffer> buffer);

  Item drawable_;
  Image image_;
  GeglRectangle bounds_;
  std::vector<std::pair<int, Ref<GeglBuffer>>> buffers_;
  ui::Subject subject_;
};

}  // namespace phasor::plugin
