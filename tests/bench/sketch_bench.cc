// Times the dialog from a click on Subject to the preview of the sketch, and to that of the full
// estimate, for a 24 MP, 8-bit layer in 1000 x 700 pixels.
//
//     sketch_bench [MODEL]
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <thread>
#include <vector>

#include "tests/bench/layer.h"
#include "tests/support/folder.h"
#include "ui/depth_search.h"

namespace phasor::ui {
namespace {

using Seconds = std::chrono::duration<double>;

/// When each of the two frames was ready. The user looks at the first preview for `pause`.
std::vector<double> click(const Host& host, Seconds pause) {
  Model model(host, {});
  const DepthSearch search(model);
  model.start([](const Job& job) { job()(); });
  Renderer renderer;
  const auto render = [&] {
    renderer.proxy(open_drawable(host, model.choices()), model.settings(), test::framing_of(false));
  };
  render();
  std::this_thread::sleep_for(pause);

  std::vector<double> frames;
  model.observe([&, start = std::chrono::steady_clock::now()] {
    if (!model.choices().found) return;
    render();
    frames.push_back(Seconds(std::chrono::steady_clock::now() - start).count());
  });
  model.keep_sharp(Sharp::kSubject);
  while (model.is_searching()) g_main_context_iteration(nullptr, TRUE);
  if (frames.size() != 2) throw Error("no sketch was shown. " + search.status().text);
  return frames;
}

void run(const Host& host, const std::filesystem::path& cache) {
  constexpr int kRuns = 5;
  std::puts("| seconds from the click | the sketch | the full estimate | share |");
  std::puts("| --- | ---: | ---: | ---: |");
  for (const int pause : {2, 0}) {
    std::vector<std::vector<double>> runs;
    for (int i = 0; i < kRuns; ++i) {
      runs.push_back(click(host, Seconds(pause)));
      // The model's hash stays, as it does after a user's first photo.
      for (const auto& entry : std::filesystem::directory_iterator(cache / "phasor")) {
        if (entry.file_size() > 1000) remove(entry);
      }
    }
    std::ranges::sort(runs);
    const std::vector<double>& median = runs[kRuns / 2];
    std::printf("| %d s after the first preview | %.2f | %.2f | %.0f%% |\n", pause, median[0],
                median[1], 100 * median[0] / median[1]);
  }
}

}  // namespace
}  // namespace phasor::ui

int main(int argc, char** argv) try {
  using namespace phasor;
  const test::Folder folder;
  g_setenv("XDG_CACHE_HOME", folder.c_str(), TRUE);
  gegl_init(nullptr, nullptr);
  const Ref<GeglBuffer> photo = test::scene_layer(tools::Drawing::kPicture, "R'G'B' u8");
  ui::Host host = {"Photo", [&](ui::Output) { return ui::Drawable(photo.get()); }};
  if (argc > 1) {
    host.models = {folder / "models", models::default_listing()};
    host.models.import(argv[1]);
  }
  constexpr int kSkipped = 77;  // Meson's word for it.
  if (host.models.installed().empty()) return kSkipped;
  ui::run(host, folder);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "sketch_bench: %s\n", error.what());
  return 1;
}
