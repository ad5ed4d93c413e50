// Pixels for the screen, which frames share between threads and never change once they are shown.
#pragma once

#include <cairo.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <new>
#include <span>
#include <vector>

#include "image/dither.h"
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

  /// Puts colours of that format in their place, dithered.
  void show(const ConstView& colors, const Babl* format, const ToScreen& to_screen) const {
    const auto [columns, rows] = colors.rect;
    const int width = columns.size();
    std::vector<float> shown(4 * width);
    for (int y = rows.begin; y < rows.end; ++y) {
      to_screen(format, colors.row(y), shown.data(), width);
      std::uint32_t* row = &at(columns.begin, y);
      for (int i = 0; i < width; ++i) row[i] = pack(&shown[4 * i], dither_at(columns.begin + i, y));
    }
  }

 private:
  static std::uint32_t pack(const float* rgba, float dither) {
    const std::uint32_t alpha = to_byte(rgba[3], 0);
    const auto color = [&](int c) {
      return std::min<std::uint32_t>(to_byte(rgba[c] * rgba[3], dither), alpha);
    };
    return alpha << 24 | color(0) << 16 | color(1) << 8 | color(2);
  }

  Rect area_;
  std::shared_ptr<cairo_surface_t> image_;
};

inline void line_to(cairo_t* cr, Point point) { cairo_line_to(cr, point.x, point.y); }

}  // namespace phasor::ui
