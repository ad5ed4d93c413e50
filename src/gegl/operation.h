// What the two operations share: from GEGL's request to the engine's terms.
#pragma once

#include <gegl-plugin.h>

#include <functional>

#include "engine/image.h"
#include "engine/lens.h"
#include "gegl/regions.h"

namespace phasor::op {

void register_bokeh(GTypeModule* module);
void register_depth_of_field(GTypeModule* module);

/// Registers a subclass of `parent` that adds no fields to it.
void register_operation(GTypeModule* module, const char* type_name, GType parent,
                        GClassInitFunc initialize_class);

/// The bounding box of what is connected to `pad`; empty if nothing is.
GeglRectangle extent_of(GeglOperation* operation, const char* pad);

/// Chooses the format of the input and the output.
void prepare_picture(GeglOperation* operation);

/// One chunk to render. All is in the pixels of the mipmap level that was asked for.
struct Request {
  engine::Lens lens;
  engine::Source source;
  engine::Rect area;
  engine::Sink sink;
};

/// The body of an operation's process(). It passes the input on if there is nothing to do, and
/// turns an exception into a warning.
gboolean process_with(GeglOperation* operation, GeglOperationContext* context,
                      const GeglRectangle& roi, int level,
                      const std::function<void(const Request&)>& render);

/// The blur without a depth map.
Regions even_regions(GeglOperation* operation);
void blur_evenly(GeglOperation* operation, const Request& request);

}  // namespace phasor::op
