// What a user of GIMP waits for, on a 24 MP layer of 8 bits that a window shows: a merged blur,
// beside GIMP's own Lens Blur, and the first preview.
#include <chrono>
#include <cstdio>
#include <optional>
#include <string>
#include <thread>

#include "plugin/drawable.h"
#include "tests/bench/gimp/built_in.h"
#include "tests/bench/tables.h"
#include "tests/plugin/desktop.h"
#include "tests/plugin/document.h"
#include "tests/plugin/harness.h"
#include "tools/night_scene.h"

namespace phasor::plugin {
namespace {

constexpr Size kSize{6000, 4000};
constexpr const char* kPeer = "GIMP's Lens Blur";
/// A patch of one colour shows that the preview is there, and how far a blur reached.
constexpr GeglRectangle kPatch{4000, 2500, 1000, 1000};
constexpr ui::Color kMark{0, 1, 0, 1};

Item add_photo(const Document& document) {
  const tools::Surface scene = tools::draw_night_scene(kSize.x, kSize.y, tools::Drawing::kPicture);
  cairo_t* pen = cairo_create(scene.get());
  cairo_set_source_rgb(pen, kMark[0], kMark[1], kMark[2]);
  cairo_rectangle(pen, kPatch.x, kPatch.y, kPatch.width, kPatch.height);
  cairo_fill(pen);
  cairo_destroy(pen);
  cairo_surface_flush(scene.get());

  const Item layer = gimp_layer_new(document.image(), "Picture", kSize.x, kSize.y, GIMP_RGB_IMAGE,
                                    100, GIMP_LAYER_MODE_NORMAL);
  gegl_buffer_set(Ref<GeglBuffer>(gimp_drawable_get_buffer(layer)).get(), nullptr, 0,
                  babl_format("cairo-ARGB32"), cairo_image_surface_get_data(scene.get()),
                  cairo_image_surface_get_stride(scene.get()));
  gimp_image_insert_layer(document.image(), layer, kNoItem, 0);
  return layer;
}

/// Whether the patch still has its colour, at a distance from its left edge.
bool is_marked(Item layer, int distance) {
  const GeglRectangle pixel{kPatch.x + distance, kPatch.y + kPatch.height / 2, 1, 1};
  ui::Color color{};
  gegl_buffer_get(open_pixels(layer).get(), &pixel, 1, babl_format("R'G'B'A float"), color.data(),
                  GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  return color[1] > 0.99;
}

/// Waits until GIMP has drawn its canvas, and has the processors free.
void let_gimp_settle() {
  gimp_displays_flush();
  const auto answers_at_once = [] {
    const auto start = std::chrono::steady_clock::now();
    for (int i = 0; i < 20; ++i) {
      open_images();
      std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
    return std::chrono::steady_clock::now() - start < std::chrono::milliseconds(125);
  };
  eventually(answers_at_once, std::chrono::seconds(5));
}

void time(benchmark::State& state, const std::function<void()>& work) {
  let_gimp_settle();
  while (state.KeepRunning()) work();
}

void register_merging(const Window& canvas, Item layer, int radius) {
  const std::string name = message("merged into 24 MP/radius %d/", radius);
  // Each blur is checked and undone, so that the next one gets the same picture.
  const auto undo = [=, &canvas] {
    if (is_marked(layer, radius * 3 / 4) || !is_marked(layer, radius * 5 / 4)) {
      throw Error("The blur had another radius.");
    }
    canvas.activate();
    press("ctrl+z");
    eventually([=] { return is_marked(layer, 0); });
  };
  test::register_timing(name + kPeer, [=, &canvas](benchmark::State& state) {
    time(state, built_in_blur(canvas, layer, radius));
    undo();
  });
  test::register_timing(name + "Phasor", [=](benchmark::State& state) {
    time(state, [=] {
      const Outcome outcome = call(kBokehProcedure, layer, {{"radius", std::to_string(radius)}});
      if (outcome.status != GIMP_PDB_SUCCESS) throw Error(outcome.message);
    });
    undo();
  });
}

void time_first_preview(const Window& canvas, benchmark::State& state) {
  canvas.activate();
  open_menus({"alt+r", "b"});
  std::optional<Window> dialog;
  time(state, [&] {
    press("h");
    dialog.emplace("^Phasor Lens Blur");
    if (!dialog->found() || !eventually([&] { return dialog->count(kMark) > 1000; })) {
      throw Error("No preview came.");
    }
  });
  press("Escape");
  if (dialog) dialog->program_ends();
}

}  // namespace

bool run_inside_gimp() {
  const Document document(kSize);
  const Item layer = add_photo(document);
  const auto display = gimp_display_new(document.image());
  const Window canvas("6000x4000");
  for (const int radius : {16, 64}) register_merging(canvas, layer, radius);
  test::register_timing("from the menu, at 24 MP/to the first preview/Phasor",
                        [&](benchmark::State& state) { time_first_preview(canvas, state); });

  std::printf("GIMP %s\n", Owned<char>(gimp_version()).get());
  char name[] = "gimp_bench";
  char* arguments[] = {name};
  const int status = test::run_timings(
      1, arguments, {.repetitions = 3, .shuffled = true, .rank = 0.5, .peer = kPeer});
  gimp_image_clean_all(document.image());
  gimp_display_delete(display);
  return status == 0;
}

}  // namespace phasor::plugin
