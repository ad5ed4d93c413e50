// Times the dialog's preview of a 24 MP, 8-bit layer in 1000 x 700 pixels: from a move of the
// radius slider or of a brush to the painted frame, and the first frame of all. Google Benchmark's
// options apply.
#include <benchmark/benchmark.h>

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "base/message.h"
#include "base/owners.h"
#include "gegl/maps.h"
#include "pipeline/providers.h"
#include "tests/bench/layer.h"
#include "tests/bench/tables.h"
#include "ui/retoucher.h"

namespace phasor::ui {
namespace {

using test::framing_of;
using test::kWindow;

struct Row {
  std::string name;
  std::vector<std::pair<const char*, const char*>> values;
  bool by_depth = false;
};

Drawable drawable_of(const Row& row) {
  static const Ref<GeglBuffer> photo = test::scene_layer(tools::Drawing::kPicture, "R'G'B' u8");
  static const Ref<GeglBuffer> map = test::scene_layer(tools::Drawing::kDepth, "Y' u8");
  static const auto depth = pipeline::depth_from_map(op::raw_map(map.get()));
  Drawable drawable(photo.get());
  if (row.by_depth) drawable.scene.depth = depth;
  return drawable;
}

settings::Settings settings_of(const Row& row, double radius) {
  settings::Settings settings;
  settings.set_number("radius", radius);
  settings.set_number("focus", 0.8);
  for (const auto& [name, value] : row.values) settings.set_text(name, value);
  return settings;
}

void paint(const Frame& frame) {
  static const Surface screen(rect_of(kWindow));
  const std::unique_ptr<cairo_t, FreeWith<cairo_destroy>> cr(cairo_create(screen.get()));
  cairo_set_source_surface(cr.get(), frame.after.get(), 0, 0);
  cairo_paint(cr.get());
}

void move_slider(benchmark::State& state, const Row& row, bool actual_size, int radius) {
  static Renderer& renderer = *new Renderer;  // Its planes must not outlive the thread.
  const Drawable drawable = drawable_of(row);
  // Every move is to a radius that was not seen before.
  static int moves = 0;
  const settings::Settings settings = settings_of(row, radius * (1 - 1e-5 * ++moves));
  for ([[maybe_unused]] const auto turn : state)
    paint(renderer.proxy(drawable, settings, framing_of(actual_size)));
}

/// One move of the mouse, by 20 pixels of the window, with a brush that stops at edges.
void move_brush(benchmark::State& state, const Row& row, bool actual_size, int radius) {
  static Renderer& renderer = *new Renderer;
  const Drawable drawable = drawable_of(row);
  const Host host = {.drawable_name = "",
                     .drawable = [&](Output) { return Drawable(drawable.pixels); },
                     .depth_maps = {{"", [&] { return drawable.scene.depth; }}}};
  Model model(host, {.settings = settings_of(row, radius), .depth_map = 0});
  Retoucher retoucher(model);
  retoucher.edit([](brush::Brush& brush) { brush.stops_at_edges = true; });
  const Framing framing = framing_of(actual_size);
  const auto move_to = [&](int step) {
    retoucher.paint_to({0.5 + 20.0 * step / framing.grid.x, 0.5});
    paint(renderer.proxy(open_drawable(host, model.choices()), model.settings(), framing));
  };
  static int strokes = 0;
  const int start = ++strokes % 11 - 5;
  move_to(start);
  for ([[maybe_unused]] const auto turn : state) move_to(start + 1);
}

void open_dialog(benchmark::State& state, const Row& row) {
  const Drawable drawable = drawable_of(row);
  for ([[maybe_unused]] const auto turn : state)
    paint(Renderer().proxy(drawable, settings_of(row, 64), framing_of(false)));
}

void add_all() {
  const std::vector<Row> rows{
      {"even", {}},
      {"even with lamps", {{"lamp-boost", "0.5"}}},
      {"cat's eyes with blades", {{"cat-eye", "0.8"}, {"blades", "7"}}},
      {"ellipse", {{"shape", "ellipse"}}},
      {"depth of field", {}, true},
      {"refined depth of field", {{"depth-refine", "1"}}, true},
      {"portrait", {{"depth-refine", "1"}, {"auto-matte", "true"}, {"lamp-boost", "0.5"}}, true},
  };
  for (const auto& [table, move] : {std::pair{"preview", &move_slider}, {"stroke", &move_brush}}) {
    for (const Row& row : rows) {
      if (move == &move_brush && !row.by_depth) continue;
      for (const bool actual_size : {false, true}) {
        for (const int radius : {4, 16, 64, 256, 1500}) {
          test::register_timing(
              message("%s/24MP/%d/%s, %s", table, radius, row.name.c_str(),
                      actual_size ? "100%" : "fit"),
              [=, move = move](benchmark::State& state) { move(state, row, actual_size, radius); });
        }
      }
    }
  }
  for (const Row& row : rows) {
    test::register_timing("first preview/24MP/64/" + row.name,
                          [=](benchmark::State& state) { open_dialog(state, row); });
  }
}

}  // namespace
}  // namespace phasor::ui

int main(int argc, char** argv) {
  gegl_init(nullptr, nullptr);
  phasor::ui::add_all();
  return phasor::test::run_timings(argc, argv, {.repetitions = 11, .shuffled = false, .rank = 0.5});
}
