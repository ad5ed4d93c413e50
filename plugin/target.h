// The drawable to blur, as it was when the plug-in looked at it.
#pragma once

#include <gegl.h>

#include <memory>

#include "plugin/adapter.h"
#include "ui/host.h"

namespace phasor::plugin {

/// Throws Error if the drawable is gone, or its pixels are locked.
void check_changeable(Item drawable);

/// A drawable's pixels and selection, which share one extent at (0, 0).
struct Snapshot {
  /// How GIMP will put a blur into the drawable. A selection that is kept sharp limits nothing.
  ui::Drawable to_blur(bool selects_subject, bool as_effect) const;

  std::shared_ptr<GeglBuffer> pixels;
  std::shared_ptr<const pipeline::Depth> selection = {};  ///< Null if all is selected.
  Rect selected = {};        ///< The bounds of the selection, if there is one.
  bool can_grow = false;     ///< Whether a result may reach beyond the pixels.
  bool keeps_alpha = false;  ///< Whether GIMP lets only the colours change.
  /// GIMP shows a layer's first effect only the pixels within the selection's bounds.
  bool effect_is_cropped = true;
};

/// All functions throw Error.
class Target {
 public:
  explicit Target(Item drawable);

  Item drawable() const { return drawable_; }
  Image image() const { return image_; }
  /// Where it lies on the canvas.
  const GeglRectangle& place() const { return place_; }

  /// What a merged blur works on: the drawable's own pixels, fetched from GIMP as they are read.
  Snapshot open_pixels() const;

  // These two are for the dialog. The user may go on working in GIMP while they are in use.
  Snapshot copy_pixels() const;
  /// What a new effect works on: the drawable as its earlier effects show it.
  Snapshot copy_with_effects() const;

  /// Throws unless the drawable can be changed, and still has its size and format.
  void check_unchanged() const;

 private:
  Snapshot snapshot_of(Ref<GeglBuffer> pixels, Ref<GeglBuffer> (*read_selection)(Item)) const;

  Item drawable_;
  Image image_;
  GeglRectangle place_;
  const Babl* format_;
};

}  // namespace phasor::plugin
