// What the operations share: from GEGL's request to the engine's terms.
#pragma once

#include <gegl-plugin.h>

#include <memory>

#include "pipeline/pipeline.h"

namespace phasor::op {

/// phasor:bokeh, phasor:focus-blur and phasor:scene-blur.
void register_filters(GTypeModule* module);
void register_depth_of_field(GTypeModule* module);

/// Registers a subclass of `parent` that adds no fields to it.
void register_operation(GTypeModule* module, const char* type_name, GType parent,
                        GClassInitFunc initialize_class);

/// The bounding box of what is connected to `pad`; empty if nothing is.
GeglRectangle extent_of(GeglOperation* operation, const char* pad);

/// The part of the map on an aux pad that is stretched over the picture; empty if there is none.
/// Nothing endless can be stretched or stretched over, so such a map or picture is taken where it
/// lies.
GeglRectangle map_extent(GeglOperation* operation, const char* pad);

/// For the node's settings and inputs as they are now, at a mipmap level.
std::shared_ptr<const pipeline::Pipeline> pipeline_of(GeglOperation* operation, int level = 0);

// GEGL's methods, as far as the picture on the input pad decides them.
void prepare_picture(GeglOperation* operation);
GeglRectangle bounding_box(GeglOperation* operation);
GeglRectangle required_of_picture(GeglOperation* operation, const char* pad,
                                  const GeglRectangle* roi);
GeglRectangle invalidated_by_picture(GeglOperation* operation, const char* pad,
                                     const GeglRectangle* roi);

/// The body of process(). It passes the input on if there is nothing to do, and turns an exception
/// into a warning. `on_pads` has the maps on the aux pads whose map_extent() is not empty.
gboolean process_with(GeglOperation* operation, GeglOperationContext* context,
                      const GeglRectangle& roi, int level, const pipeline::Scene& on_pads = {});

}  // namespace phasor::op
