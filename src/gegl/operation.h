// What the operations share: from GEGL's request to the engine's terms.
#pragma once

#include <gegl-plugin.h>

#include <functional>

#include "gegl/regions.h"
#include "image/source.h"
#include "settings/blur.h"

namespace phasor::op {

/// phasor:bokeh and phasor:focus-blur.
void register_filters(GTypeModule* module);
void register_depth_of_field(GTypeModule* module);

/// Registers a subclass of `parent` that adds no fields to it.
void register_operation(GTypeModule* module, const char* type_name, GType parent,
                        GClassInitFunc initialize_class);

/// The bounding box of what is connected to `pad`; empty if nothing is.
GeglRectangle extent_of(GeglOperation* operation, const char* pad);

/// Chooses the format of the input and the output.
void prepare_picture(GeglOperation* operation);

Regions regions_of(GeglOperation* operation, settings::Depth depth = settings::Depth::kNone);

/// One chunk to render. All is in the pixels of the mipmap level that was asked for.
struct Request {
  settings::Blur blur;
  Source source;
  Rect area;
  Sink sink;

  void render(const depth::DepthMap* map = nullptr) const;
};

/// The body of an operation's process(). It passes the input on if there is nothing to do, and
/// turns an exception into a warning.
gboolean process_with(GeglOperation* operation, GeglOperationContext* context,
                      const GeglRectangle& roi, int level, settings::Depth depth,
                      const std::function<void(const Request&)>& render);

}  // namespace phasor::op
