// Pixels for the screen, which frames share between threads and never change once they are shown.
#pragma once

#include <cairo.h>
#include <gegl.h>

#include <cstdint>
#include <memory>
#include <new>
#include <span>

namespace phasor::ui {

using Surface = std::shared_ptr<cairo_surface_t>;

/// Transparent, in cairo's ARGB32, and as large as `area`.
inline Surface new_surface(const GeglRectangle& area) {
  Surface surface(cairo_image_surface_create(CAIRO_FORMAT_ARGB32, area.width, area.height),
                  cairo_surface_destroy);
  if (cairo_surface_status(surface.get()) != CAIRO_STATUS_SUCCESS) throw std::bad_alloc();
  cairo_surface_mark_dirty(surface.get());  // Or cairo would take it to be blank for good.
  return surface;
}

/// Row after row: at four bytes a pixel, cairo pads none.
inline std::span<std::uint32_t> pixels_of(const Surface& surface) {
  cairo_surface_t* image = surface.get();
  return {reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(image)),
          static_cast<std::size_t>(cairo_image_surface_get_width(image)) *
              cairo_image_surface_get_height(image)};
}

}  // namespace phasor::ui
