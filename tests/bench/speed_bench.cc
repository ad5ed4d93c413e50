// Times the operations and their peers in one run, through GEGL, from buffer to buffer.
//
// Google Benchmark's options apply, such as --benchmark_filter=/6MP/.
#include <benchmark/benchmark.h>
#include <hwy/targets.h>

#include <cmath>
#include <functional>
#include <map>
#include <string>
#include <vector>

#ifdef PHASOR_HAVE_OPENCV
#include <opencv2/imgproc.hpp>
#endif

#include "engine/lens/even_blur.h"
#include "gegl/buffers.h"
#include "tests/bench/graph_timing.h"
#include "tests/bench/tables.h"
#include "tests/support/graph.h"

namespace phasor::test {
namespace {

/// The sample scene as opaque RGBA floats; larger sizes repeat the 24 MP one.
GeglBuffer* photo(int megapixels) {
  static std::map<int, Ref<GeglBuffer>> photos;
  Ref<GeglBuffer>& buffer = photos[megapixels];
  if (buffer) return buffer.get();
  if (megapixels <= 24) {
    const int unit = static_cast<int>(1000 * std::sqrt(megapixels / 6.0));
    buffer = to_buffer(night_scene(3 * unit, 2 * unit));
  } else {
    const GeglRectangle extent = {0, 0, 20000, megapixels * 50};
    buffer.reset(gegl_buffer_new(&extent, babl_format("RGBA float")));
    gegl_buffer_set_pattern(buffer.get(), &extent, photo(24), 0, 0);
  }
  return buffer.get();
}

struct Case {
  std::string table;
  int megapixels;
  double radius;
  int square = 0;  ///< The side of the squares that are asked for, or 0 for the whole image.
};

std::string name_of(const Case& measured, const std::string& contender) {
  return measured.table + "/" + std::to_string(measured.megapixels) + "MP/" +
         std::to_string(static_cast<int>(measured.radius)) + "/" + contender;
}

void add(const Case& measured, const std::string& contender, const char* operation,
         const Properties& properties, std::int64_t disabled_targets = 0) {
  register_graph(name_of(measured, contender), {operation,
                                                properties,
                                                [=] { return photo(measured.megapixels); },
                                                {},
                                                measured.square,
                                                disabled_targets});
}

void add_peer(const Case& measured) {
  add(measured, "lens-blur", "gegl:lens-blur", {{"radius", measured.radius}});
}

void add_phasor(const Case& measured, const std::string& quality) {
  add(measured, quality, "phasor:bokeh", {{"radius", measured.radius}, {"quality", quality}});
}

/// No property chooses a route, so this drives the engine as the operation does.
void add_passes(const Case& measured, const std::string& name, kernel::Quality quality) {
  register_timing(name_of(measured, name + ", passes alone"), [=](benchmark::State& state) {
    GeglBuffer* input = photo(measured.megapixels);
    const Babl* format = gegl_buffer_get_format(input);
    const Rect extent = to_rect(*gegl_buffer_get_extent(input));
    const Ref<GeglBuffer> output(gegl_buffer_new(gegl_buffer_get_extent(input), format));
    hwy::DisableTargets(0);
    while (state.KeepRunning()) {
      const lens::Lens lens = {.kernel = kernel::make_kernel({quality}),
                               .radius = measured.radius,
                               .route = convolution::Route::kPasses};
      lens::EvenBlur(lens, extent)
          .render({extent, ColorModel::kRgb, op::reader(input, format, 0)}, extent,
                  op::writer(output.get(), format, 0), op::gegl_workers());
    }
  });
}

void add_opencv([[maybe_unused]] const Case& measured) {
#ifdef PHASOR_HAVE_OPENCV
  // In its own memory, and with three channels: OpenCV gets every advantage.
  register_timing(name_of(measured, "filter2D"), [=](benchmark::State& state) {
    GeglBuffer* buffer = photo(measured.megapixels);
    cv::Mat input(gegl_buffer_get_height(buffer), gegl_buffer_get_width(buffer), CV_32FC3);
    gegl_buffer_get(buffer, nullptr, 1, babl_format("RGB float"), input.data, GEGL_AUTO_ROWSTRIDE,
                    GEGL_ABYSS_NONE);
    const int side = 2 * static_cast<int>(measured.radius) + 1;
    cv::Mat disc;
    cv::getStructuringElement(cv::MORPH_ELLIPSE, {side, side}).convertTo(disc, CV_32F);
    disc /= cv::sum(disc)[0];
    cv::Mat output = input.clone();
    int threads = 1;
    g_object_get(gegl_config(), "threads", &threads, nullptr);
    cv::setNumThreads(threads);
    while (state.KeepRunning()) cv::filter2D(input, output, -1, disc);
  });
#endif
}

/// What a change of profile costs before any pixel is blurred.
void add_fitting(int components) {
  register_timing("fit/components/" + std::to_string(components) + "/custom curve",
                  [=](benchmark::State& state) {
                    const kernel::Recipe recipe = {.components = components,
                                                   .profile = kernel::Profile::kCustom,
                                                   .curve = "0.4,0.5,0.7,1"};
                    while (state.KeepRunning()) {
                      benchmark::DoNotOptimize(
                          lens::EvenBlur({kernel::make_kernel(recipe), 20}, sized(1000, 1000)));
                    }
                  });
}

void add_lenses(const Case& measured) {
  const double radius = measured.radius;
  for (const char* quality : {"draft", "normal", "high", "ultra"}) add_phasor(measured, quality);
  add(measured, "high, 7 blades", "phasor:bokeh",
      {{"radius", radius}, {"quality", "high"}, {"blades", 7.0}, {"rotation", 10.0}});
  add(measured, "normal, cat-eye", "phasor:bokeh", {{"radius", radius}, {"cat-eye", 0.8}});
  if ((hwy::SupportedTargets() & HWY_AVX2) != 0) {  // Better targets have lower bits.
    add(measured, "normal, AVX2", "phasor:bokeh", {{"radius", radius}}, HWY_AVX2 - 1);
  }
  add_passes(measured, "normal", kernel::Quality::kNormal);
  add_passes(measured, "high", kernel::Quality::kHigh);
}

void add_other_blurs(const Case& measured) {
  add_opencv(measured);
  // A disc's standard deviation is half its radius.
  add(measured, "gaussian-blur", "gegl:gaussian-blur",
      {{"std-dev-x", measured.radius / 2}, {"std-dev-y", measured.radius / 2}});
  add(measured, "invert-linear", "gegl:invert-linear", {});
}

void add_all() {
  for (const int components : {3, 6, 12, 20}) add_fitting(components);
  for (const int megapixels : {6, 24}) {
    for (const double radius : {4, 16, 32, 47, 64, 256}) {
      const Case measured = {"whole", megapixels, radius};
      add_peer(measured);
      add_lenses(measured);
      if (megapixels == 6) add_other_blurs(measured);
    }
  }
  for (const double radius : {16, 64, 256}) {
    add_peer({"squares", 6, radius, 512});
    add_phasor({"squares", 6, radius, 512}, "normal");
  }
  for (const int megapixels : {24, 240}) {
    for (const double radius : {16, 256}) {
      add_phasor({"size", megapixels, radius}, "normal");
      add({"size", megapixels, radius}, "invert-linear", "gegl:invert-linear", {});
    }
  }
}

}  // namespace
}  // namespace phasor::test

int main(int argc, char** argv) {
  phasor::test::start_gegl_for_timing();
  phasor::test::add_all();
  return phasor::test::run_timings(
      argc, argv, {.repetitions = 3, .shuffled = true, .rank = 0, .peer = "lens-blur"});
}
