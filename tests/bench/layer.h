// The layer and the window in which the dialog is timed.
#pragma once

#include "base/owners.h"
#include "tools/night_scene.h"
#include "ui/preview/renderer.h"
#include "ui/preview/viewport.h"

namespace phasor::test {

inline constexpr Size kLayer{6000, 4000};
inline constexpr Size kWindow{1000, 700};

inline Ref<GeglBuffer> scene_layer(tools::Drawing drawing, const char* format) {
  const tools::Surface drawn = tools::draw_night_scene(kLayer.x, kLayer.y, drawing);
  const GeglRectangle extent{0, 0, kLayer.x, kLayer.y};
  Ref<GeglBuffer> buffer(gegl_buffer_new(&extent, babl_format(format)));
  gegl_buffer_set(buffer.get(), &extent, 0, babl_format("cairo-RGB24"),
                  cairo_image_surface_get_data(drawn.get()),
                  cairo_image_surface_get_stride(drawn.get()));
  return buffer;
}

inline ui::Framing framing_of(bool actual_size) {
  ui::Viewport viewport(kLayer);
  viewport.resize(kWindow);
  if (actual_size) viewport.zoom_to(1, viewport.middle());
  return {viewport.grid(), viewport.visible()};
}

}  // namespace phasor::test
