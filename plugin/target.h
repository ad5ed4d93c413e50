// The drawable to blur, as it was when the plug-in looked at it.
#pragma once

#include <gegl.h>

#include <memory>
#include <optional>

#include "pipeline/providers.h"
#include "plugin/adapter.h"
#include "ui/host.h"

namespace phasor::plugin {

/// Throws Error if the drawable is gone, or its pixels are locked.
void check_changeable(Item drawable);

/// Pixels that stay as they are, whatever the user goes on to do in GIMP.
struct Snapshot {
  std::shared_ptr<const void> keeper;  ///< Of whatever in GIMP the pixels are fetched from.
  ui::Drawable drawable;
};

/// All functions throw Error.
class Target {
 public:
  explicit Target(Item drawable);

  Item drawable() const { return drawable_; }
  Image image() const { return image_; }
  /// Where it lies on the canvas. A pass-through group counts with the layers below it.
  const GeglRectangle& place() const { return place_; }
  Size size() const { return {place_.width, place_.height}; }

  /// What a merged blur works on: the drawable's own pixels, fetched from GIMP as they are read.
  Snapshot open_pixels() const;

  // These two are for the dialog too, since any thread may read them at any time.
  ui::Drawable copy_pixels() const;
  /// What an effect works on: the drawable as its effects show it, but for the topmost few that are
  /// `left_out`.
  ui::Drawable copy_with_effects(int left_out = 0) const;

  /// Over the drawable. Nothing if all is selected. Its mask is empty if the two do not meet.
  std::optional<pipeline::Selection> copy_selection() const;

  /// Throws unless the drawable is still there, with its size and its format.
  void check_unchanged() const;

 private:
  ui::Drawable as_drawable(GeglBuffer* pixels) const;

  Item drawable_;
  Image image_;
  GeglRectangle place_;
  const Babl* format_;
};

}  // namespace phasor::plugin
