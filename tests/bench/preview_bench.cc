// Times the dialog's preview of a 24 MP, 8-bit layer in 1000 x 700 pixels: from a move of the
// radius slider to the painted frame. Google Benchmark's options apply.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <memory>
#include <vector>

#include "tools/night_scene.h"
#include "ui/renderer.h"
#include "ui/viewport.h"

namespace phasor::ui {
namespace {

constexpr Size kLayer{6000, 4000};
constexpr Size kWindow{1000, 700};

Ref<GeglBuffer> scene(tools::Aspect aspect, const char* format) {
  const tools::Surface drawn = tools::draw_night_scene(kLayer.width, kLayer.height, aspect);
  const GeglRectangle extent{0, 0, kLayer.width, kLayer.height};
  Ref<GeglBuffer> buffer(gegl_buffer_new(&extent, babl_format(format)));
  gegl_buffer_set(buffer.get(), &extent, 0, babl_format("cairo-RGB24"),
                  cairo_image_surface_get_data(drawn.get()),
                  cairo_image_surface_get_stride(drawn.get()));
  return buffer;
}

/// The arguments are whether there is a depth map, whether the view is 100%, and the radius.
void preview(benchmark::State& state) {
  static const Ref<GeglBuffer> photo = scene(tools::Aspect::kPicture, "R'G'B' u8");
  static const Ref<GeglBuffer> depth = scene(tools::Aspect::kDepth, "Y' u8");
  static Renderer renderer;
  static const Surface screen = new_surface({0, 0, kWindow.width, kWindow.height});

  Viewport viewport(kLayer);
  viewport.resize(kWindow);
  if (state.range(1) != 0) viewport.zoom_to(1, viewport.middle());
  const View view{viewport.grid(), viewport.visible()};
  Job job{{photo.get()}, {}, state.range(0) != 0 ? depth.get() : nullptr};
  job.settings.set_number("focus", 0.8);
  job.settings.set_number("highlight-boost", 0.5);

  // The dialog has shown the layer, and the user has paused, before the slider moves.
  [[maybe_unused]] static const auto first = renderer.exact(job, view, always);

  // Every move is to a radius that was not seen before.
  static int moves = 0;
  job.settings.set_number("radius", state.range(2) * (1 - 1e-5 * ++moves));
  for ([[maybe_unused]] const auto turn : state) {
    const Frame frame = renderer.sketch(job, view);
    const std::unique_ptr<cairo_t, FreeWith<cairo_destroy>> cr(cairo_create(screen.get()));
    cairo_set_source_surface(cr.get(), frame.after.get(), 0, 0);
    cairo_paint(cr.get());
  }
}

BENCHMARK(preview)
    ->ArgNames({"depth", "actual_size", "radius"})
    ->ArgsProduct({{0, 1}, {0, 1}, {4, 16, 64, 128, 256, 750, 1500}})
    ->Iterations(1)
    ->Repetitions(11)
    ->ComputeStatistics("max",
                        [](const std::vector<double>& times) { return std::ranges::max(times); })
    ->ReportAggregatesOnly()
    ->UseRealTime()
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace phasor::ui

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  gegl_init(nullptr, nullptr);
  benchmark::RunSpecifiedBenchmarks();
}
