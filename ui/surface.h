// Pixels for the screen, which frames share between threads and never change once they are shown.
#pragma once

#include <cairo.h>

#include <cstdint>
#include <memory>
#include <new>
#include <span>

#include "image/view.h"
#include "ui/host.h"

namespace phasor::ui {

/// In cairo's ARGB32. Copies share their pixels.
class Surface {
 public:
  Surface() = default;
  /// Transparent.
  explicit Surface(const Rect& area)
      : area_(area),
        image_(cairo_image_surface_create(CAIRO_FORMAT_ARGB32, area.x.size(), area.y.size()),
               cairo_surface_destroy) {
    if (cairo_surface_status(get()) != CAIRO_STATUS_SUCCESS) throw std::bad_alloc();
    cairo_surface_mark_dirty(get());  // Or cairo would take it to be blank for good.
  }

  explicit operator bool() const { return image_ != nullptr; }
  const Rect& area() const { return area_; }
  cairo_surface_t* get() const { return image_.get(); }

  /// Row after row: at four bytes a pixel, cairo pads none.
  std::span<std::uint32_t> pixels() const {
    return {reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(get())),
            static_cast<std::size_t>(area_.area())};
  }
  std::uint32_t& at(int x, int y) const {
    return pixels()[(y - area_.y.begin) * area_.x.size() + x - area_.x.begin];
  }

  /// Puts colours of that format in their place.
  void show(const ConstView& colors, const Babl* format, const ToScreen& to_screen) const {
    const auto [columns, rows] = colors.rect;
    for (int y = rows.begin; y < rows.end; ++y) {
      to_screen(format, colors.row(y), std::span(&at(columns.begin, y), columns.size()));
    }
  }

 private:
  Rect area_;
  std::shared_ptr<cairo_surface_t> image_;
};

inline void line_to(cairo_t* cr, Point point) { cairo_line_to(cr, point.x, point.y); }

}  // namespace phasor::ui
