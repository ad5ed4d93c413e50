// What pressing OK does. The preview and the plug-ins both go through here, so they agree.
#pragma once

#include <gegl.h>

#include "gegl/buffer_blur.h"
#include "settings/settings.h"
#include "ui/raster.h"

namespace phasor::ui {

/// The layer, mask or channel to blur. Its buffers are borrowed, and share one extent at (0, 0).
struct Subject {
  GeglBuffer* pixels = nullptr;
  GeglBuffer* selection = nullptr;  ///< Null if all is selected.
  GeglRectangle selected{};         ///< The bounds of the selection, if there is one.
  bool can_grow = false;            ///< Whether a result may reach beyond the pixels.
  bool keeps_alpha = false;         ///< Whether the host lets only the colours change.
  /// Whether a new effect would see only the pixels within the selection's bounds. GIMP treats a
  /// layer's first effect so.
  bool effect_is_cropped = true;
};

/// One picture to blur, and all that decides the result.
struct Order {
  Subject subject;
  settings::Settings settings;
  GeglBuffer* depth = nullptr;  ///< Borrowed. Null for an even blur or a shape.
  bool as_effect = false;       ///< Whether the host keeps the blur editable, and runs it itself.
};

/// Settles what the parts mean together. With the subject's own selection as `depth`, what is
/// selected stays sharp, and the selection no longer limits the change.
Order make_order(const Subject& subject, const settings::Settings& settings, GeglBuffer* depth,
                 bool as_effect = false);

/// The part of the subject that the blur takes for the whole picture.
GeglRectangle seen_area(const Order& order);

/// The blur, before the selection mixes it with the original. Throws Error.
op::BufferBlur blur_of(const Order& order);

/// The pixels that `blur` changes.
GeglRectangle changed_area(const Order& order, const op::BufferBlur& blur);
/// The same for a blur whose result has that extent.
GeglRectangle changed_area(const Order& order, const GeglRectangle& result);

/// A buffer as the engine reads it. It must outlive the result.
Source source_of(GeglBuffer* picture);

/// The `focus` that makes a point sharp, which is given in shares of the map's width and height.
double focus_at(const settings::Settings& settings, GeglBuffer* map, Point share);

}  // namespace phasor::ui
