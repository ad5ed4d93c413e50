// Times the dialog's preview of a 24 MP, 8-bit layer in 1000 x 700 pixels: from a move of the
// radius slider to the painted frame. Google Benchmark's options apply.
#include <benchmark/benchmark.h>

#include <memory>
#include <string>

#include "tests/bench/tables.h"
#include "tools/night_scene.h"
#include "ui/preview/renderer.h"
#include "ui/preview/viewport.h"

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

void preview(benchmark::State& state, bool by_depth, bool actual_size, int radius) {
  static const Ref<GeglBuffer> photo = scene(tools::Aspect::kPicture, "R'G'B' u8");
  static const Ref<GeglBuffer> depth = scene(tools::Aspect::kDepth, "Y' u8");
  static Renderer renderer;
  static const Surface screen = new_surface({0, 0, kWindow.width, kWindow.height});

  Viewport viewport(kLayer);
  viewport.resize(kWindow);
  if (actual_size) viewport.zoom_to(1, viewport.middle());
  const View view{viewport.grid(), viewport.visible()};
  Job job{{photo.get()}, {}, by_depth ? depth.get() : nullptr};
  job.settings.set_number("focus", 0.8);
  job.settings.set_number("highlight-boost", 0.5);

  // The dialog has shown the layer, and the user has paused, before the slider moves.
  [[maybe_unused]] static const auto first = renderer.exact(job, view, always);

  // Every move is to a radius that was not seen before.
  static int moves = 0;
  job.settings.set_number("radius", radius * (1 - 1e-5 * ++moves));
  for ([[maybe_unused]] const auto turn : state) {
    const Frame frame = renderer.sketch(job, view);
    const std::unique_ptr<cairo_t, FreeWith<cairo_destroy>> cr(cairo_create(screen.get()));
    cairo_set_source_surface(cr.get(), frame.after.get(), 0, 0);
    cairo_paint(cr.get());
  }
}

void add_all() {
  for (const bool by_depth : {false, true}) {
    for (const bool actual_size : {false, true}) {
      const std::string row =
          std::string(by_depth ? "depth of field" : "even") + (actual_size ? ", 100%" : ", fit");
      for (const int radius : {4, 16, 64, 128, 256, 750, 1500}) {
        test::register_timing(
            "preview/24MP/" + std::to_string(radius) + "/" + row,
            [=](benchmark::State& state) { preview(state, by_depth, actual_size, radius); });
      }
    }
  }
}

}  // namespace
}  // namespace phasor::ui

int main(int argc, char** argv) {
  gegl_init(nullptr, nullptr);
  phasor::ui::add_all();
  return phasor::test::run_timings(argc, argv, {.repetitions = 11, .shuffled = false, .rank = 0.5});
}
