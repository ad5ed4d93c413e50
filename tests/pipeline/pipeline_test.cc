// Margins, strips, caches and cancelling.
#include "pipeline/pipeline.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <atomic>
#include <vector>

#include "tests/pipeline/scenes.h"
#include "tests/support/threads.h"

namespace phasor::test {
namespace {

using pipeline::Pipeline;
using pipeline::Strip;
using pipeline::StripSink;

/// Narrow, and tall enough for several strips and several tiles of each cache.
class Tall : public testing::Test {
 protected:
  /// Calls `listen` with each rectangle of the photo that is read.
  pipeline::Scene watched(bool by_map, const std::function<void(const Rect&)>& listen) const {
    pipeline::Scene scene = scene_of(photo_, by_map ? &map_ : nullptr);
    scene.photo.read = [listen, read = scene.photo.read](const Rect& rect, const auto& visit) {
      listen(rect);
      read(rect, visit);
    };
    return scene;
  }

  const Picture photo_ = noise({{-7, 33}, {0, 2560}});
  const Picture map_ = paint_map(photo_.rect, [](int x, int y) { return (x + y) / 40 % 2; });
  const Values everything_ = {{"radius", "5"},        {"quality", "draft"},  {"depth-refine", "1"},
                              {"auto-matte", "true"}, {"lamp-boost", "0.5"}, {"grain", "0.2"}};
};

TEST_F(Tall, StripsGiveTheWholesPixelsAndReadOnlyTheRowsThatTheyName) {
  for (const bool by_map : {false, true}) {
    for (const char* border : {"contain", "wrap", "spread", "panorama"}) {
      SCOPED_TRACE(border);
      settings::Settings settings = settings_of(everything_);
      settings.set_text("border", border);
      std::vector<Strip> strips;
      Range named;
      const pipeline::Scene scene =
          watched(by_map, [&](const Rect& rect) { EXPECT_TRUE(named.contains(rect.y)); });
      const Pipeline blur = pipeline_for(settings, scene);
      Picture whole(blur.bounds());
      blur.render(scene_of(photo_, by_map ? &map_ : nullptr), whole.rect, whole.sink());
      Picture streamed(blur.bounds(), 4, -1);
      const auto open = [&](const Strip& strip) {
        named = strips.emplace_back(strip).reads;
        return streamed.sink();
      };
      const StripSink sink = {.open = open, .survey = [&](Range rows) { named = rows; }};
      blur.render(scene, whole.rect, sink, threads(2));

      EXPECT_LT(difference(streamed, whole), 1e-5);
      ASSERT_GT(strips.size(), 2);
      for (std::size_t i = 0; i + 1 < strips.size(); ++i) {
        EXPECT_EQ(strips[i].next_reads, strips[i + 1].reads);
        EXPECT_LE(strips[i].first_needed,
                  std::min(strips[i].reads.begin, strips[i + 1].first_needed));
      }
      // A host can let go of the top of the photo, unless the bottom draws on it.
      EXPECT_EQ(strips.back().first_needed > 0, border != std::string("wrap"));
    }
  }
}

TEST_F(Tall, StripsReadThePhotoNoMoreForTheCachedStagesThanTheWholeDoes) {
  const auto pixels_read = [&](const Values& values, bool in_strips) {
    std::int64_t count = 0;
    const pipeline::Scene scene = watched(true, [&](const Rect& rect) { count += rect.area(); });
    Picture result(photo_.rect);
    const Pipeline blur = pipeline_for(settings_of(values), scene);
    const StripSink sink = {[&](const Strip&) { return result.sink(); }};
    in_strips ? blur.render(scene, result.rect, sink)
              : blur.render(scene, result.rect, result.sink());
    return count;
  };
  const Values plain = {{"radius", "5"}, {"quality", "draft"}};
  const std::int64_t for_caches = pixels_read(everything_, false) - pixels_read(plain, false);
  EXPECT_GT(for_caches, 2 * photo_.rect.area());
  EXPECT_EQ(pixels_read(everything_, true) - pixels_read(plain, true), for_caches);
}

TEST_F(Tall, ProgressRisesFromNothingToAllBeforeEachStripIsClosed) {
  const pipeline::Scene scene = scene_of(photo_);
  Picture result(photo_.rect);
  std::vector<double> reports;
  const StripSink sink = {
      [&](const Strip&) { return result.sink(); },
      [&](const Strip& strip) { EXPECT_EQ(reports.back(), strip.area.y.end / 2560.0); }};
  pipeline_for({}, scene).render(scene, result.rect, sink, {}, {},
                                 [&](double done) { reports.push_back(done); });
  EXPECT_THAT(reports, testing::ElementsAre(0, 0.2, 0.4, 0.6, 0.8, 1));
}

TEST_F(Tall, AStopEndsTheReadingAndTheWritingAtOnce) {
  for (const bool by_map : {false, true}) {
    for (const int workers : {1, 3}) {
      for (const bool while_writing : {false, true}) {
        const StopSource stop;
        std::atomic<int> steps = 0;
        std::atomic<int> late = 0;
        const auto step = [&](bool counts) {
          if (stop.token().stop_requested()) ++late;
          if (counts && ++steps == 3) stop.request_stop();
        };
        const pipeline::Scene scene = watched(by_map, [&](const Rect&) { step(!while_writing); });
        Picture result(photo_.rect);
        const Sink sink = [&](const Rect& rect, const auto& visit) {
          step(while_writing);
          result.sink()(rect, visit);
        };
        EXPECT_THROW(pipeline_for(settings_of(everything_), scene)
                         .render(scene, result.rect, sink, threads(workers), stop.token()),
                     Cancelled);
        // A task that has begun may write the few pieces of one column.
        EXPECT_LE(late, 8 * workers) << by_map << workers << while_writing;
      }
    }
  }
}

TEST(Margins, AddUpAlongTheLongestPathAndNoFurther) {
  const Picture photo(sized(3000, 2));
  const pipeline::Scene scene = scene_of(photo, &photo);
  const auto margin = [&](const Values& values) {
    return pipeline_for(settings_of(values), scene).margin().x;
  };
  const int refined = margin({{"depth-refine", "1"}});
  EXPECT_GT(refined, margin({}));
  EXPECT_EQ(margin({{"depth-refine", "1"}, {"lamp-boost", "1"}}), refined);
  EXPECT_EQ(margin({{"grain", "1"}}), margin({}));
  EXPECT_EQ(margin({{"radius", "0"}, {"lamp-boost", "1"}}), 0);
}

TEST(Margins, OfAMapLeaveRoomToFillItsHolesUnlessItIsTakenAsStored) {
  const Picture photo(sized(3000, 2));
  const Rect area = {{1500, 1501}, {0, 1}};
  for (const bool stored : {false, true}) {
    const Pipeline blur = pipeline_for(settings_of({{"depth-units", stored ? "stored" : "auto"}}),
                                       scene_of(photo, &photo));
    EXPECT_EQ(blur.map_for(area).x, blur.photo_for(area).x.grown(stored ? 0 : maps::kMapMargin));
  }
}

TEST(Outputs, AtRadiusZeroThePhotoIsCopied) {
  const Picture photo = noise({{-7, 600}, {3, 9}}, 4, true);
  const Pipeline blur =
      pipeline_for(settings_of({{"radius", "0"}, {"border", "spread"}}), scene_of(photo));
  EXPECT_TRUE(blur.changes_nothing());
  Picture result(blur.bounds());
  blur.render(scene_of(photo), result.rect, result.sink());
  EXPECT_EQ(result.values, photo.values);
}

TEST(Outputs, TheDepthIsStretchedAndInverted) {
  const Picture photo = noise(sized(40, 30));
  const Picture map = paint_map(sized(2, 1), [](int x, int) { return x == 0 ? 0.25 : 1; });
  const pipeline::Scene scene = scene_of(photo, &map);
  Picture result(photo.rect, 2);
  Pipeline(parameters_of(settings_of({{"invert-depth", "true"}, {"radius", "0"}}), scene),
           photo.rect, Pipeline::Output::kDepth)
      .render(scene, result.rect, result.sink());
  EXPECT_EQ(result(0, 9), 0.75);
  EXPECT_EQ(result(39, 9), 0);
  EXPECT_EQ(result.alpha(20, 9), 1);
}

}  // namespace
}  // namespace phasor::test
