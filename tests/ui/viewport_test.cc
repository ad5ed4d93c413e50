#include "ui/preview/viewport.h"

#include <gtest/gtest.h>

namespace phasor::ui {
namespace {

Viewport photo_in_window() {
  Viewport viewport({6000, 4000});
  viewport.resize({900, 700});
  return viewport;
}

Point image_point_under(const Viewport& viewport, Point at) {
  const GeglRectangle place = viewport.placement();
  return {(at.x - place.x) / viewport.scale(), (at.y - place.y) / viewport.scale()};
}

TEST(Viewport, FitsAndCentresButNeverEnlarges) {
  Viewport viewport = photo_in_window();
  EXPECT_EQ(viewport.grid(), (Size{900, 600}));
  EXPECT_EQ(viewport.placement().y, 50);
  viewport.resize({9000, 9000});
  EXPECT_EQ(viewport.scale(), 1);
}

TEST(Viewport, ZoomingKeepsThePointUnderThePointer) {
  Viewport viewport = photo_in_window();
  const Point pointer{300, 400};
  const Point before = image_point_under(viewport, pointer);
  viewport.zoom_to(1, pointer);
  EXPECT_NEAR(image_point_under(viewport, pointer).x, before.x, 1);
  EXPECT_NEAR(image_point_under(viewport, pointer).y, before.y, 1);
}

TEST(Viewport, StepsByPowersOfTwoBetweenTheFitAndALimit) {
  Viewport viewport = photo_in_window();
  for (const double expected : {0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 8.0}) {
    viewport.zoom_step(1, viewport.middle());
    EXPECT_EQ(viewport.scale(), expected);
  }
  EXPECT_EQ(viewport.grid(), (Size{6000, 4000}));
  for (int step = 0; step < 6; ++step) viewport.zoom_step(-1, viewport.middle());
  EXPECT_TRUE(viewport.fits());
}

TEST(Viewport, PanningStopsAtTheEdges) {
  Viewport viewport = photo_in_window();
  viewport.zoom_to(1, viewport.middle());
  viewport.pan({1e6, -1e6});
  const GeglRectangle corner{0, 3300, 900, 700};
  const GeglRectangle visible = viewport.visible();
  EXPECT_TRUE(gegl_rectangle_equal(&visible, &corner));
}

}  // namespace
}  // namespace phasor::ui
