// How long a render of 24 MP goes on after it is told to stop. Each is stopped at several moments,
// and the longest wait counts.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <future>
#include <thread>

#include "tests/pipeline/scenes.h"
#include "tests/support/threads.h"

namespace phasor::test {
namespace {

using Clock = std::chrono::steady_clock;

struct Load {
  const char* name;
  Values values;
  bool by_map = false;
};

/// In milliseconds.
double longest_wait(const Load& load, double radius) {
  static const Picture photo = night_scene(6000, 4000);
  static const Picture map = night_scene(1200, 800, tools::Drawing::kDepth);
  static Picture result(photo.rect);
  const pipeline::Scene scene = scene_of(photo, load.by_map ? &map : nullptr);
  settings::Settings settings = settings_of(load.values);
  settings.set_number("radius", radius);
  settings.set_number("focus", 0.8);

  Clock::duration longest = {};
  for (const int delay : {0, 7, 23, 61, 137, 311, 701}) {
    const StopSource stop;
    const std::future<void> rendered = std::async(std::launch::async, [&] {
      pipeline_for(settings, scene)
          .render(scene, photo.rect, result.sink(), threads(2), stop.token());
    });
    if (rendered.wait_for(std::chrono::milliseconds(delay)) == std::future_status::ready) break;
    const Clock::time_point asked = Clock::now();
    stop.request_stop();
    rendered.wait();
    longest = std::max(longest, Clock::now() - asked);
  }
  return std::chrono::duration<double, std::milli>(longest).count();
}

}  // namespace
}  // namespace phasor::test

int main() {
  using namespace phasor::test;
  const Values dearest = {{"quality", "ultra"},  {"profile", "bubble"}, {"blades", "7"},
                          {"cat-eye", "0.8"},    {"fringe", "0.5"},     {"lamp-boost", "0.5"},
                          {"depth-refine", "1"}, {"grain", "0.2"},      {"auto-matte", "true"}};
  const Load loads[] = {{"even", {}},
                        {"even, all effects at `ultra`", dearest},
                        {"ellipse", {{"shape", "ellipse"}}},
                        {"depth of field", {}, true},
                        {"depth of field, all effects at `ultra`", dearest, true}};
  std::printf("| ms from a stop to the end, at radius | 16 | 64 | 256 | 1500 |\n");
  std::printf("| --- | ---: | ---: | ---: | ---: |\n");
  for (const Load& load : loads) {
    std::printf("| %s |", load.name);
    for (const double radius : {16, 64, 256, 1500})
      std::printf(" %.0f |", longest_wait(load, radius));
    std::printf("\n");
    std::fflush(stdout);
  }
}
