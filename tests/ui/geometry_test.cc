// Zooming, panning and dragging, as plain geometry.
#include <gtest/gtest.h>

#include "ui/preview/handles.h"
#include "ui/preview/viewport.h"

namespace phasor::ui {
namespace {

Viewport photo_in_window() {
  Viewport viewport({6000, 4000});
  viewport.resize({900, 700});
  return viewport;
}

Point image_point_under(const Viewport& viewport, Point at) {
  const Rect place = viewport.placement();
  return {(at.x - place.x.begin) / viewport.scale(), (at.y - place.y.begin) / viewport.scale()};
}

TEST(Viewport, FitsAndCentresButNeverEnlarges) {
  Viewport viewport = photo_in_window();
  EXPECT_EQ(viewport.grid(), (Size{900, 600}));
  EXPECT_EQ(viewport.placement().y.begin, 50);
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
  EXPECT_EQ(viewport.visible(), (Rect{{0, 900}, {3300, 4000}}));
}

using enum Handles::Part;

constexpr Rect kPicture{{50, 650}, {20, 420}};  // Its middle is (350, 220).
constexpr depth::FocusShape kBand{.band = true, .size = 0.2, .falloff = 0.25};

TEST(Handles, AKnobThatIsPutBackChangesNothing) {
  for (const bool band : {false, true}) {
    const depth::FocusShape shape{band, 0.4, 0.6, 0.3, 1.7, -125, 0.2};
    const Handles handles(shape, kPicture, 1);
    for (const auto& [part, at] : handles.knobs()) {
      EXPECT_EQ(handles.part_at({at.x + 4, at.y - 4}), part);
      const depth::FocusShape same = handles.dragged(part, at);
      using Shape = depth::FocusShape;
      for (const auto member : {&Shape::center_x, &Shape::center_y, &Shape::size, &Shape::stretch,
                                &Shape::angle, &Shape::falloff}) {
        EXPECT_NEAR(same.*member, shape.*member, 1e-9);
      }
    }
  }
}

TEST(Handles, EachPartFollowsThePointer) {
  const Handles handles(kBand, kPicture, 1);
  EXPECT_DOUBLE_EQ(handles.dragged(kCenter, {200, 120}).center_x, 0.25);
  EXPECT_DOUBLE_EQ(handles.dragged(kCenter, {200, 120}).center_y, 0.25);
  EXPECT_DOUBLE_EQ(handles.dragged(kSize, {0, 120}).size, 0.5);
  EXPECT_DOUBLE_EQ(handles.dragged(kFalloff, {0, 300}).falloff, 0.1);
  EXPECT_DOUBLE_EQ(handles.dragged(kAngle, {400, 270}).angle, 45);
  EXPECT_DOUBLE_EQ(handles.dragged(kAngle, {400, 195}, true).angle, -30);
}

TEST(Handles, AnEllipseKeepsItsLengthWhileItsWidthIsDragged) {
  const depth::FocusShape before{.size = 0.2, .stretch = 3};
  const depth::FocusShape after = Handles(before, kPicture, 1).dragged(kSize, {350, 100});
  EXPECT_DOUBLE_EQ(after.size, 0.6);
  EXPECT_DOUBLE_EQ(after.stretch, 1);
}

TEST(Handles, ABandIsGrabbedAnywhereOnItsLines) {
  const Handles handles(kBand, kPicture, 1);
  EXPECT_EQ(handles.part_at({80, 182}), kSize);
  EXPECT_EQ(handles.part_at({600, 358}), kFalloff);
  EXPECT_EQ(handles.part_at({600, 300}), std::nullopt);
}

TEST(Handles, AShapeOfNoSizeCanBeOpenedAgain) {
  EXPECT_EQ(Handles({.size = 0, .falloff = 0}, kPicture, 1).part_at({350, 220}), kFalloff);
  const Handles point({.size = 0}, kPicture, 1);
  ASSERT_EQ(point.part_at({350, 220}), kSize);
  const depth::FocusShape opened = point.dragged(kSize, {350, 260});
  EXPECT_DOUBLE_EQ(opened.size, 0.2);
  EXPECT_DOUBLE_EQ(opened.stretch, depth::FocusShape().stretch);
}

}  // namespace
}  // namespace phasor::ui
