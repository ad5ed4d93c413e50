// Depth maps that need reading or refining, in the operation and between buffers.
#include <gtest/gtest.h>

#include <cmath>

#include "engine/maps/color_scale.h"
#include "gegl/maps.h"
#include "pipeline/pipeline.h"
#include "pipeline/providers.h"
#include "tests/support/graph.h"
#include "tests/support/warnings.h"

namespace phasor::test {
namespace {

const Rect kMapRect = {{-40, 260}, {10, 170}};

double depth_at(int x) { return floor_div(x - kMapRect.x.begin, 60) / 4.0; }

/// Holds the picture's numbers as they are, in a format of as many floats.
Ref<GeglBuffer> holding(const Picture& picture, const char* format) {
  const GeglRectangle extent = op::to_gegl(picture.rect);
  Ref<GeglBuffer> buffer(gegl_buffer_new(&extent, babl_format(format)));
  gegl_buffer_set(buffer.get(), &extent, 0, nullptr, picture.values.data(), GEGL_AUTO_ROWSTRIDE);
  return buffer;
}

class Maps : public testing::Test {
 protected:
  Graph graph(const Ref<GeglBuffer>& map, Properties more = {}) const {
    more.emplace_back("radius", 8.0);
    return {"phasor:depth-of-field", more, input.get(), map.get()};
  }

  Ref<GeglBuffer> input = to_buffer(noise(kMapRect));
  Ref<GeglBuffer> grey = to_buffer(paint_map(kMapRect, [](int x, int) { return depth_at(x); }));
  Ref<GeglBuffer> disparity =
      to_buffer(paint_map(kMapRect, [](int x, int) { return 8 + 512 * depth_at(x); }));
};

TEST_F(Maps, HaveAMatteBesideThemOrInTheirPlace) {
  const Picture photo = noise(kMapRect);
  const Picture depth = paint_map(kMapRect, [](int x, int) { return depth_at(x); });
  const Picture matte = paint_map(
      kMapRect, [](int x, int y) { return std::clamp((x - 150 + y % 7) / 9.0, 0.0, 1.0); });
  Picture cut_out = photo;
  for_each_pixel(kMapRect, [&](int x, int y) { cut_out(x, y, 3) = matte(x, y); });
  settings::Settings settings;
  settings.set_number("radius", 8);
  for (const bool has_map : {false, true}) {
    pipeline::Scene scene = {.photo = photo.source(),
                             .matte = pipeline::matte_from_map({kMapRect, matte.reader()})};
    if (has_map) scene.depth = pipeline::depth_from_map({kMapRect, depth.reader()});
    Picture expected(kMapRect);
    pipeline::Pipeline(parameters_of(settings, scene), kMapRect)
        .render(scene, kMapRect, expected.sink());
    for (const Picture* form : std::initializer_list<const Picture*>{&matte, &cut_out}) {
      const Graph blur("phasor:depth-of-field", {{"radius", 8.0}}, input.get(),
                       has_map ? grey.get() : nullptr);
      const Picture without = blur.render();
      gegl_node_set(blur.feed("aux2", "gegl:buffer-source"), "buffer", to_buffer(*form).get(),
                    nullptr);
      EXPECT_LT(difference(blur.render_in_chunks({128, 64}), expected), 1e-5);
      EXPECT_GT(difference(without, expected), 0.1);
    }
  }
}

TEST_F(Maps, OfAnyKindBlurAsGreyDoesInAnyChunks) {
  const Picture expected = graph(grey).render();
  const Picture spectral = paint(kMapRect, [](int x, int, int c) {
    return color_at(maps::ColorScale::kSpectral, depth_at(x))[c];
  });
  Picture mask(kMapRect, 4, 1);
  for_each_pixel(kMapRect, [&](int x, int y) { mask(x, y, 3) = depth_at(x); });
  const Picture distance =
      paint_map(kMapRect, [](int x, int) { return depth_at(x) > 0 ? 2 / depth_at(x) : 1e10; });
  for (const auto& map : {share(disparity.get()), holding(spectral, "R'G'B'A float"),
                          to_buffer(mask), to_buffer(distance)}) {
    EXPECT_LT(difference(graph(map).render_in_chunks({100, 90}), expected), 2e-3);
  }
}

TEST_F(Maps, AreExaminedAgainAfterAChange) {
  const Graph blur = graph(disparity);
  const Picture first = blur.render();
  blur.set({{"depth-units", "stored"}});
  EXPECT_LT(difference(blur.render(), noise(kMapRect)), 1e-6);
  blur.set({{"depth-units", "auto"}});
  EXPECT_EQ(difference(blur.render(), first), 0);

  const Picture nearer({{200, 260}, kMapRect.y}, 1, 2000);
  const GeglRectangle changed = op::to_gegl(nearer.rect);
  gegl_buffer_set(disparity.get(), &changed, 0, nullptr, nearer.values.data(), GEGL_AUTO_ROWSTRIDE);
  const Rect elsewhere = {{30, 70}, {50, 90}};
  const Picture second = blur.render(elsewhere);
  EXPECT_GT(difference(second, first), 0.01);
  EXPECT_EQ(difference(second, graph(disparity).render(elsewhere)), 0);
}

TEST_F(Maps, FollowAFixedRangeOrWarnOnceThatItDoesNotSuitThem) {
  const Ref<GeglBuffer> halved =
      to_buffer(paint_map(kMapRect, [](int x, int) { return depth_at(x) / 2; }));
  const Picture expected = graph(grey).render();
  for (const char* units : {"auto", "stored", "disparity"}) {
    const Graph blur =
        graph(halved, {{"depth-units", units}, {"depth-near", "0.5"}, {"depth-far", "0"}});
    EXPECT_LT(difference(blur.render_in_chunks({100, 90}), expected), 2e-3) << units;
    const Warnings warnings;
    blur.set({{"depth-far", "0.7"}});
    EXPECT_EQ(difference(blur.render_in_chunks({100, 90}), noise(kMapRect)), 0);
    EXPECT_EQ(warnings.all().size(), 1);
  }
}

TEST_F(Maps, GiveTheSamePixelsRefinedInChunksAndBetweenBuffers) {
  const Graph blur = graph(disparity, {{"depth-refine", 1.0}});
  const Picture whole = blur.render();
  EXPECT_LT(difference(blur.render_in_chunks({100, 90}), whole), 1e-5);

  settings::Settings chosen;
  chosen.set_number("radius", 8);
  chosen.set_number("depth-refine", 1);
  Picture result(kMapRect);
  const pipeline::Scene scene = {op::source_of(input.get()),
                                 pipeline::depth_from_map(op::raw_map(disparity.get()))};
  pipeline::Pipeline(parameters_of(chosen, scene), kMapRect).render(scene, kMapRect, result.sink());
  EXPECT_LT(difference(result, whole), 1e-5);
}

TEST_F(Maps, ThatAreOffLeaveNoHaloOnceRefined) {
  const auto inside = [](int x, int y) { return std::hypot(x - 100, y - 90) < 45; };
  const Picture subject =
      paint(kMapRect, [&](int x, int y, int c) { return inside(x, y) == (c == 0) ? 0.9 : 0.1; });
  input = to_buffer(subject);
  const Ref<GeglBuffer> map =
      to_buffer(paint_map(kMapRect, [&](int x, int y) { return inside(x - 2, y); }));
  EXPECT_GT(difference(graph(map).render(), subject), 0.2);
  EXPECT_LT(difference(graph(map, {{"depth-refine", 1.0}}).render(), subject), 0.02);
}

TEST_F(Maps, AreRefinedUnderAnEndlessPicture) {
  const Graph blur("phasor:depth-of-field", {{"radius", 5.0}, {"depth-refine", 1.0}}, nullptr,
                   grey.get());
  const Ref<GeglColor> color(gegl_color_new("rgb(0.25, 0.25, 0.25)"));
  gegl_node_set(blur.feed("input", "gegl:color"), "value", color.get(), nullptr);
  const Rect spot = {{70, 90}, {50, 60}};
  EXPECT_LT(difference(blur.render(spot), paint(spot, [](int, int, int) { return 0.25; })), 1e-4);
}

}  // namespace
}  // namespace phasor::test
