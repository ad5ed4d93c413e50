// What the canvas draws over the picture. Lengths are in device pixels, of which `pixel` make one
// logical pixel.
#pragma once

#include <cairo.h>

#include "image/geometry.h"

namespace phasor::ui {

/// Strokes the current path in white on a dark edge, which shows on any picture.
void stroke(cairo_t* cr, double pixel);

/// Four corners, like those in a camera's viewfinder.
void draw_focus_mark(cairo_t* cr, Point at, double pixel);

/// Its outline, and within that a dashed one where it starts to fade.
void draw_brush(cairo_t* cr, Point at, double radius, double softness, double pixel);

}  // namespace phasor::ui
