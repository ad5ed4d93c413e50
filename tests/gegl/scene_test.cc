// phasor:scene-blur, and the frame that the operations measure on.
#include <gmock/gmock.h>

#include "gegl/names.h"
#include "pipeline/stored/scene_text.h"
#include "tests/pipeline/scenes.h"
#include "tests/support/graph.h"
#include "tests/support/warnings.h"

namespace phasor::test {
namespace {

class SceneBlur : public testing::Test {
 protected:
  static Picture slab(int scale) {
    return paint_map(sized(160 * scale, 100 * scale), [=](int x, int y) {
      return x / scale >= 40 && x / scale < 90 && y / scale >= 30 ? 0.8 : 0.2;
    });
  }

  Properties properties() const {
    const std::string text = format_scene(scene_of(photo_, &map_), maps::DepthUnits::kAuto).text;
    return {{"radius", 12.0}, {"focus", 0.8}, {"scene", text}};
  }

  const Picture photo_ = noise(sized(160, 100));
  const Picture map_ = slab(1);
  const Ref<GeglBuffer> input_ = to_buffer(photo_);
};

TEST_F(SceneBlur, IsTheDepthOfFieldOfItsTextInAnyChunks) {
  const Graph stored(op::kSceneBlur, properties(), input_.get());
  const Picture expected = Graph(op::kDepthOfField, {{"radius", 12.0}, {"focus", 0.8}},
                                 input_.get(), to_buffer(map_).get())
                               .render();
  EXPECT_LT(difference(stored.render_in_chunks({37, 41}), expected), 1e-4);
  EXPECT_FALSE(gegl_node_has_pad(stored.node(), "aux"));
}

TEST_F(SceneBlur, FollowsAPictureThatWasScaledWithItsRadius) {
  const Ref<GeglBuffer> large = to_buffer(noise(sized(320, 200)));
  const Picture expected = Graph(op::kDepthOfField, {{"radius", 24.0}, {"focus", 0.8}}, large.get(),
                                 to_buffer(map_).get())
                               .render();
  EXPECT_LT(difference(Graph(op::kSceneBlur, properties(), large.get()).render(), expected), 1e-4);
}

TEST_F(SceneBlur, WithoutATextIsEvenOrFollowsItsShape) {
  EXPECT_EQ(difference(Graph(op::kSceneBlur, {}, input_.get()).render(),
                       Graph(op::kBokeh, {}, input_.get()).render()),
            0);
  EXPECT_EQ(difference(Graph(op::kSceneBlur, {{"shape", "band"}}, input_.get()).render(),
                       Graph(op::kFocusBlur, {{"shape", "band"}}, input_.get()).render()),
            0);
}

TEST_F(SceneBlur, WarnsOnceOfADamagedTextAndKeepsItAndThePicture) {
  Properties damaged = properties();
  auto& text = std::get<std::string>(damaged.back().second);
  text.erase(text.size() / 2, 1);
  Warnings warnings;
  const Graph graph(op::kSceneBlur, damaged, input_.get());
  EXPECT_EQ(difference(graph.render_in_chunks({50, 50}), photo_), 0);
  EXPECT_THAT(warnings.all(), testing::ElementsAre(testing::HasSubstr("the text is damaged")));
  char* kept = nullptr;
  gegl_node_get(graph.node(), "scene", &kept, nullptr);
  EXPECT_EQ(Owned<char>(kept).get(), text);
}

TEST_F(SceneBlur, MeasuresOnTheSourceBehindAShadowAndAMove) {
  const Properties ellipse = {{"radius", 4.0}, {"radius-units", "percent"}, {"shape", "ellipse"}};
  const Picture expected = Graph(op::kFocusBlur, ellipse, input_.get()).render();
  const Graph graph(op::kFocusBlur, ellipse, nullptr);
  GeglNode* move = graph.feed("input", "gegl:translate");
  gegl_node_set(move, "x", -30.0, nullptr);
  GeglNode* parent = gegl_node_get_parent(move);
  gegl_node_link_many(gegl_node_new_child(parent, "operation", "gegl:buffer-source", "buffer",
                                          input_.get(), nullptr),
                      gegl_node_new_child(parent, "operation", "gegl:dropshadow", nullptr), move,
                      nullptr);
  const auto error = [&] {
    Picture result = graph.render(photo_.rect.grown({-16, -16}).shifted(-30, 0));
    result.rect = result.rect.shifted(30, 0);
    return difference(result, expected);
  };
  EXPECT_GT(error(), 0.1);
  graph.set({{"frame", "source"}});
  EXPECT_LT(error(), 1e-4);
}

}  // namespace
}  // namespace phasor::test
