// The drawable to blur, as it was when the plug-in looked at it.
#pragma once

#include <gegl.h>

#include <vector>

#include "plugin/adapter.h"
#include "ui/order.h"

namespace phasor::plugin {

/// Throws Error if the drawable is gone, or its pixels are locked.
void check_changeable(Item drawable);

/// The subjects that it hands out last as long as it does. All functions throw Error.
class Target {
 public:
  explicit Target(Item drawable);

  Item drawable() const { return drawable_; }
  Image image() const { return image_; }
  /// Where it lies on the canvas.
  const GeglRectangle& place() const { return place_; }

  /// What a merged blur works on: the drawable's own pixels, fetched from GIMP as they are read.
  ui::Subject open_pixels();

  // These two are for the dialog. The user may go on working in GIMP while they are in use.
  ui::Subject copy_pixels();
  /// What a new effect works on: the drawable as its earlier effects show it.
  ui::Subject copy_with_effects();

  /// Throws unless the drawable can be changed, and still has its size and format.
  void check_unchanged() const;

 private:
  ui::Subject subject_of(Ref<GeglBuffer> pixels, Ref<GeglBuffer> (*read_selection)(Item));
  GeglBuffer* keep(Ref<GeglBuffer> buffer);

  Item drawable_;
  Image image_;
  GeglRectangle place_;
  const Babl* format_;
  std::vector<Ref<GeglBuffer>> buffers_;
};

}  // namespace phasor::plugin
