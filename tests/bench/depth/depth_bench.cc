// Times depth of field and the focus blur beside GEGL's own, in one run, at 6 MP.
//
// Google Benchmark's options apply, such as --benchmark_filter=^depth. $PHASOR_BENCH_DEPTH names a
// depth map to use instead of the sample scene's, and $PHASOR_BENCH_RELEASE the module of an
// earlier release, to time beside this one.
#include <hwy/targets.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <iterator>
#include <string>

#include "gegl/names.h"
#include "tests/bench/graph_timing.h"
#include "tests/bench/tables.h"
#include "tests/support/folder.h"

namespace phasor::test {
namespace {

constexpr int kWidth = 3000;
constexpr int kHeight = 2000;
constexpr double kFocus = 0.8;

GeglBuffer* photo() {
  static const Ref<GeglBuffer> buffer = to_buffer(night_scene(kWidth, kHeight));
  return buffer.get();
}

Picture depth_map() {
  const char* path = std::getenv("PHASOR_BENCH_DEPTH");
  if (path == nullptr) return night_scene(kWidth, kHeight, tools::Drawing::kDepth);
  const Graph scaled("gegl:scale-size",
                     {{"x", double{kWidth}}, {"y", double{kHeight}}, {"abyss-policy", "clamp"}},
                     nullptr);
  gegl_node_set(scaled.feed("input", "gegl:load"), "path", path, nullptr);
  Picture map(sized(kWidth, kHeight), 1);
  const GeglRectangle extent = op::to_gegl(map.rect);
  gegl_node_blit(scaled.node(), 1, &extent, babl_format("Y' float"), map.values.data(),
                 GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);
  return map;
}

GeglBuffer* depth() {
  static const Ref<GeglBuffer> buffer = to_buffer(depth_map());
  return buffer.get();
}

/// The same blur sizes, as gegl:lens-blur takes them.
GeglBuffer* blur_mask() {
  static const Ref<GeglBuffer> buffer = [] {
    const Picture map = depth_map();
    return to_buffer(
        paint_map(map.rect, [&](int x, int y) { return std::abs(map(x, y) - kFocus); }));
  }();
  return buffer.get();
}

/// A head and shoulders, with a fringe of hair that is 60 pixels wide.
GeglBuffer* matte() {
  static const Ref<GeglBuffer> buffer =
      to_buffer(paint_map(sized(kWidth, kHeight), [](int x, int y) {
        const double u = x - kWidth / 2.0;
        const double v = std::min(y - 900, 0);
        const double out = (std::hypot(u, v) - 600) / 60;
        return std::clamp(1 - out + (out > 0 && out < 1 ? 0.4 * std::sin(x + y) : 0), 0.0, 1.0);
      }));
  return buffer.get();
}

/// Loads a copy of a module in which "former" stands for "phasor" in the names of the operations
/// and their types, since GEGL takes only one of each name.
void load_as_former(const char* module) {
  std::ifstream file(module, std::ios::binary);
  std::string bytes(std::istreambuf_iterator<char>(file), {});
  for (const auto& [name, other] : {std::pair{"phasor:", "former:"}, {"Phasor", "Former"}}) {
    for (std::size_t at = 0; (at = bytes.find(name, at)) != std::string::npos;)
      bytes.replace(at, std::strlen(name), other);
  }
  static const Folder folder;
  write_file(folder / "former.so", bytes);
  gegl_load_module_directory(folder.c_str());
  op::require_operation("former:depth-of-field");
}

/// Adds a row for `timed`, and one for it with AVX2 alone.
void add_on_both_targets(const std::string& name, TimedGraph timed) {
  register_graph(name, timed);
  timed.disabled_targets = HWY_AVX2 - 1;  // Better targets have lower bits.
  if ((hwy::SupportedTargets() & HWY_AVX2) != 0) register_graph(name + ", AVX2", timed);
}

std::string column(const char* table, double radius) {
  return table + ("/6MP/" + std::to_string(static_cast<int>(radius))) + "/";
}

void add_depth_of_field(double radius) {
  const std::string name = column("depth of field", radius);
  const auto ours = [radius](Properties properties) {
    properties.insert(properties.end(), {{"radius", radius}, {"focus", kFocus}});
    return TimedGraph{"phasor:depth-of-field", properties, photo, depth};
  };
  register_graph(name + "GEGL",
                 {"gegl:lens-blur", {{"radius", radius}, {"linear-mask", 1.0}}, photo, blur_mask});
  if (gegl_has_operation("former:depth-of-field")) {
    TimedGraph former = ours({});
    former.operation = "former:depth-of-field";
    register_graph(name + "the release", former);
  }
  add_on_both_targets(name + "normal", ours({}));
  TimedGraph with_matte = ours({});
  with_matte.aux2 = matte;
  register_graph(name + "with a matte", with_matte);
  register_graph(name + "7 blades", ours({{"blades", 7.0}, {"rotation", 10.0}}));
  register_graph(name + "cat-eye", ours({{"cat-eye", 0.8}}));
  register_graph(name + "cat-eye, high", ours({{"cat-eye", 0.8}, {"quality", "high"}}));
  register_graph(name + "fringe", ours({{"fringe", 0.5}}));
}

/// GEGL's outlines are set to Phasor's default ones. It measures the outer from the centre, in half
/// widths of the picture, and the inner as a share of that.
void add_focus_blur(const char* shape, const char* their_shape, double outer, double inner) {
  constexpr double kRadius = 64;
  const std::string name = std::string("focus blur/6MP, radius 64/") + shape + "/";
  register_graph(name + "GEGL", {"gegl:focus-blur",
                                 {{"blur-type", "lens"},
                                  {"blur-radius", kRadius},
                                  {"shape", their_shape},
                                  {"radius", outer / (kWidth / 2.0)},
                                  {"focus", inner / outer}},
                                 photo});
  add_on_both_targets(name + "normal",
                      {"phasor:focus-blur", {{"radius", kRadius}, {"shape", shape}}, photo});
}

}  // namespace
}  // namespace phasor::test

int main(int argc, char** argv) {
  using namespace phasor::test;
  start_gegl_for_timing();
  if (const char* release = std::getenv("PHASOR_BENCH_RELEASE")) load_as_former(release);
  for (const double radius : {32, 100}) add_depth_of_field(radius);
  add_focus_blur("ellipse", "circle", 1020, 420);  // A circle of the ellipse's area.
  add_focus_blur("band", "horizontal", 950, 350);
  return run_timings(argc, argv, {.repetitions = 4, .shuffled = true, .rank = 0, .peer = "GEGL"});
}
