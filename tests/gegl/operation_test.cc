// Both operations as citizens of a graph.
#include <gegl-plugin.h>
#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "tests/engine/blur.h"
#include "tests/engine/lamps/pictures.h"
#include "tests/support/graph.h"
#include "tests/support/warnings.h"

namespace phasor::test {
namespace {

/// Sets a property of GEGL's configuration for a while.
class Configured {
 public:
  Configured(const char* name, int value) : name_(name) {
    g_object_get(gegl_config(), name, &before_, nullptr);
    g_object_set(gegl_config(), name, value, nullptr);
  }
  ~Configured() { g_object_set(gegl_config(), name_, before_, nullptr); }

 private:
  const char* name_;
  int before_ = 0;
};

const Rect kRect = {{-171, 329}, {45, 380}};

class Operation : public testing::TestWithParam<const char*> {
 protected:
  bool by_depth() const { return GetParam() != std::string("phasor:bokeh"); }

  Graph graph(const Properties& properties, GeglBuffer* input) const {
    Graph made(GetParam(), properties, input, by_depth() ? depth_buffer.get() : nullptr);
    if (by_depth()) made.set({{"focus", 0.3}});
    return made;
  }

  Picture picture = noise(kRect);
  Picture depth =
      paint_map(kRect, [](int x, int y) { return (x + 171) / 1000.0 + (x > y - 150 ? 0.5 : 0); });
  Ref<GeglBuffer> buffer = to_buffer(picture);
  Ref<GeglBuffer> depth_buffer = to_buffer(depth);
};

TEST_P(Operation, GivesTheEnginesPixels) {
  const Graph blur = graph({{"radius", 33.0},
                            {"components", 4.0},
                            {"profile", "bubble"},
                            {"profile-amount", 0.8},
                            {"aspect", 1.5},
                            {"highlight-boost", 0.3},
                            {"highlight-threshold", 0.7},
                            {"border", "wrap"}},
                           buffer.get());
  const lens::Lens lens = {
      kernel::make_kernel({.components = 4, .profile = kernel::Profile::kBubble, .amount = 0.8}),
      33, 1.5, lens::Highlights::from_settings(0.3, 0.7), lens::Border::kWrap};
  EXPECT_LT(difference(blur.render(), by_depth() ? test::by_depth(picture, depth, lens, {0.3})
                                                 : bokeh(picture, lens)),
            1e-6);
}

TEST_P(Operation, IsTheSameInAnyChunksAndThreads) {
  for (const char* border : {"contain", "wrap", "spread", "panorama"}) {
    for (const double radius : {5.0, 40.0}) {
      const Graph blur = graph({{"radius", radius}, {"border", border}}, buffer.get());
      const Picture whole = blur.render();
      const Configured threads("threads", radius < 10 ? 1 : 5);
      EXPECT_LT(difference(blur.render_in_chunks({213, 149}), whole), 1e-5) << border << radius;
    }
  }
}

TEST_P(Operation, ReadsAShiftedBufferWithOtherTiles) {
  const GeglRectangle inner = {0, 0, kRect.x.size(), kRect.y.size()};
  const Ref<GeglBuffer> tiles(static_cast<GeglBuffer*>(
      g_object_new(GEGL_TYPE_BUFFER, "format", babl_format("RGBA float"), "width", inner.width,
                   "height", inner.height, "tile-width", 48, "tile-height", 40, nullptr)));
  gegl_buffer_set(tiles.get(), &inner, 0, nullptr, picture.values.data(), GEGL_AUTO_ROWSTRIDE);
  const Ref<GeglBuffer> shifted(static_cast<GeglBuffer*>(
      g_object_new(GEGL_TYPE_BUFFER, "source", tiles.get(), "x", kRect.x.begin, "y", kRect.y.begin,
                   "width", inner.width, "height", inner.height, "shift-x", -kRect.x.begin,
                   "shift-y", -kRect.y.begin, nullptr)));
  EXPECT_EQ(difference(graph({}, shifted.get()).render(), graph({}, buffer.get()).render(), kRect),
            0);
}

TEST_P(Operation, NeedsAndAffectsOnlyItsRegions) {
  const GeglRectangle spot = {-160, 200, 9, 9};
  for (const char* border : {"contain", "wrap", "spread", "panorama"}) {
    for (const double radius : {4.0, 50.0}) {
      SCOPED_TRACE(testing::Message() << border << radius);
      const Graph blur = graph({{"radius", radius}, {"border", border}}, buffer.get());
      GeglOperation* operation = gegl_node_get_gegl_operation(blur.node());
      const Picture before = blur.render();
      const Rect required =
          to_rect(gegl_operation_get_required_for_output(operation, "input", &spot));
      const Rect affected =
          to_rect(gegl_operation_get_invalidated_by_change(operation, "input", &spot));
      EXPECT_LT(required.y.size(), 2.7 * radius + (by_depth() ? 180 : 12));

      const auto with_glare_in = [&](const std::vector<Rect>& rects) {
        Picture changed = picture;
        for (const Rect& rect : rects) fill(changed.view().crop(rect), 1000);
        return graph({{"radius", radius}, {"border", border}}, to_buffer(changed).get()).render();
      };
      EXPECT_EQ(difference(with_glare_in(frame(kRect, required)), before, to_rect(spot)), 0);
      const Picture after = with_glare_in({to_rect(spot)});
      EXPECT_GT(difference(after, before, affected & before.rect), 0.1);
      for (const Rect& rest : frame(before.rect, affected))
        EXPECT_LT(difference(after, before, rest), 1e-6);  // A transform may round otherwise.
    }
  }
}

TEST_P(Operation, GrowsOnlyToSpread) {
  EXPECT_EQ(graph({{"border", "contain"}}, buffer.get()).extent(), kRect);
  EXPECT_EQ(graph({{"border", "wrap"}}, buffer.get()).extent(), kRect);
  const Graph spread = graph({{"border", "spread"}, {"radius", 40.0}}, buffer.get());
  EXPECT_TRUE(spread.extent().contains(kRect.grown({28, 28})));
  const Picture result = spread.render();
  for (const Rect& rim : frame(result.rect, result.rect.grown({-1, -1}))) {
    EXPECT_LT(difference(result, Picture(rim)), 1e-4);
  }
}

TEST_P(Operation, TakesEndlessAndEmptyInput) {
  const Ref<GeglColor> grey(gegl_color_new("rgb(0.25, 0.25, 0.25)"));
  for (const char* border : {"contain", "wrap", "spread", "panorama"}) {
    const Graph blur(GetParam(), {{"radius", 60.0}, {"border", border}}, nullptr);
    EXPECT_TRUE(blur.extent().empty());
    EXPECT_EQ(difference(blur.render(sized(4, 4)), Picture(sized(4, 4))), 0);

    gegl_node_set(blur.feed("input", "gegl:color"), "value", grey.get(), nullptr);
    if (by_depth()) gegl_node_set(blur.feed("aux", "gegl:color"), "value", grey.get(), nullptr);
    EXPECT_EQ(blur.extent(), to_rect(gegl_rectangle_infinite_plane()));
    const Rect far = {{-90000050, -90000000}, {70, 90}};
    EXPECT_LT(difference(blur.render(far), paint(far, [](int, int, int) { return 0.25; })), 1e-5);
  }
}

TEST_P(Operation, RendersMipmapLevels) {
  const Ref<GeglBuffer> scene = to_buffer(night_scene(903, 601));
  const Rect quarter = sized(225, 150);
  const Picture full = graph({{"radius", 60.0}}, scene.get()).render(quarter, 0.25);
  const Configured mipmaps("mipmap-rendering", TRUE);
  const Picture reduced = graph({{"radius", 60.0}}, scene.get()).render(quarter, 0.25);
  EXPECT_GT(difference(reduced, full), 0) << "the mipmap level was not used";
  EXPECT_GT(psnr(reduced, full), by_depth() ? 35 : 50);
  for_each_pixel(
      quarter, [&](int x, int y) { ASSERT_NEAR(reduced.alpha(x, y), 1, 1e-5) << x << ", " << y; });
}

TEST_P(Operation, FindsLampsAtMipmapLevels) {
  const Ref<GeglBuffer> scene = to_buffer(photograph(sized(800, 600), {{400, 300, 10}}));
  const auto disc = [&] {
    // Only a part is asked for, so GEGL provides only what the operation says that it needs.
    const Properties lamps = {{"radius", 240.0}, {"lamp-boost", 0.5}};
    return total(graph(lamps, scene.get()).render({{104, 108}, {73, 77}}, 0.25)) / 16;
  };
  const double full = disc();
  EXPECT_GT(full, 0.05);  // The background is 0.01, and the lamp as recorded adds as much.
  const Configured mipmaps("mipmap-rendering", TRUE);
  EXPECT_NEAR(disc() / full, 1, 0.3);
}

TEST_P(Operation, FindsTheSameLampsInAnyChunksAndAgainAfterAChange) {
  const Properties lamps = {{"radius", 30.0}, {"lamp-boost", 0.5}};
  const Picture street = photograph(sized(400, 200), {{20, 10, 3}, {250, 130, 4}});
  const Ref<GeglBuffer> scene = to_buffer(street);
  const Graph blur = graph(lamps, scene.get());
  EXPECT_LT(difference(blur.render_in_chunks({130, 70}), graph(lamps, scene.get()).render()), 1e-3);

  const Ref<GeglBuffer> other = to_buffer(photograph(street.rect, {{120, 100, 3}}));
  gegl_buffer_copy(other.get(), nullptr, GEGL_ABYSS_NONE, scene.get(), nullptr);
  EXPECT_LT(difference(blur.render(), graph(lamps, other.get()).render()), 1e-3);
}

TEST(EndlessPicture, HasLampsToo) {
  const auto middle = [](double boost) {
    const Graph blur("phasor:bokeh", {{"radius", 30.0}, {"lamp-boost", boost}}, nullptr);
    const Ref<GeglBuffer> tile = to_buffer(photograph(sized(300, 300), {{150, 150, 4}}));
    GeglNode* tiled = blur.feed("input", "gegl:tile");
    gegl_node_link(gegl_node_new_child(gegl_node_get_parent(tiled), "operation",
                                       "gegl:buffer-source", "buffer", tile.get(), nullptr),
                   tiled);
    return blur.render(sized(4, 4).shifted(450, -150))(450, -150);
  };
  EXPECT_GT(middle(0.5), 4 * middle(0));
}

TEST_P(Operation, ChangesNothingAtRadiusZero) {
  EXPECT_EQ(graph({{"radius", 0.0}}, buffer.get()).render().values, picture.values);
}

TEST_P(Operation, WarnsOnceAboutBadTextAndPassesThePictureOn) {
  Warnings warnings;
  const Graph blur =
      graph({{"profile", "custom"}, {"curve", "1,x"}, {"quality", "high"}, {"radius", 9.0}},
            buffer.get());
  EXPECT_EQ(blur.render_in_chunks({200, 200}).values, picture.values);
  blur.set({{"kernel", "1,0,0,0"}});
  EXPECT_EQ(blur.render().values, picture.values);
  blur.set({{"kernel", "1,0,1,0"}});
  EXPECT_GT(difference(blur.render(), picture), 0.1);
  EXPECT_THAT(warnings.all(),
              testing::ElementsAre(testing::HasSubstr("curve: \"x\" is not a number"),
                                   testing::HasSubstr("kernel: the components sum to nothing")));
}

INSTANTIATE_TEST_SUITE_P(, Operation, testing::Values("phasor:bokeh", "phasor:depth-of-field"),
                         [](const auto& test) {
                           return test.index == 0 ? "Bokeh" : "DepthOfField";
                         });

}  // namespace
}  // namespace phasor::test
