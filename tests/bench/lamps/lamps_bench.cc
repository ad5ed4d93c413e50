// Times the blur with and without lamps and grain, in one run, at 6 MP.
//
// Google Benchmark's options apply, such as --benchmark_filter=^night. The figures in brackets are
// speeds over that of the plain blur, so 0.7 means about 1.4 times as long.
#include <hwy/targets.h>

#include <string>

#include "tests/bench/graph_timing.h"
#include "tests/bench/tables.h"

namespace phasor::test {
namespace {

constexpr int kWidth = 3000;
constexpr int kHeight = 2000;

GeglBuffer* night() {
  static const Ref<GeglBuffer> buffer = to_buffer(night_scene(kWidth, kHeight));
  return buffer.get();
}

GeglBuffer* night_in_bytes() {
  static const Ref<GeglBuffer> buffer =
      to_buffer(night_scene(kWidth, kHeight), babl_format("R'G'B' u8"));
  return buffer.get();
}

GeglBuffer* colored_noise() {
  static const Ref<GeglBuffer> buffer = to_buffer(noise(sized(kWidth, kHeight)));
  return buffer.get();
}

/// Darker than the other, and with a tenth of its pixels white or nearly so.
GeglBuffer* grey_noise() {
  static const Ref<GeglBuffer> buffer = [] {
    const Picture random = noise(sized(kWidth, kHeight), 2);
    return to_buffer(
        paint(random.rect, [&](int x, int y, int) { return random(x, y) * random(x, y); }));
  }();
  return buffer.get();
}

/// White strokes on black, all of which are clipped.
GeglBuffer* white_text() {
  static const Ref<GeglBuffer> buffer = [] {
    const Picture random = noise(sized(kWidth / 4, kHeight / 4), 2);
    return to_buffer(paint(sized(kWidth, kHeight), [&](int x, int y, int) {
      return y % 40 < 24 && x % 20 < 16 && random(x / 4, y / 4) > 0.6 ? 1 : 0;
    }));
  }();
  return buffer.get();
}

void add_table(const std::string& picture, GeglBuffer* (*input)(), std::int64_t disabled = 0) {
  for (const double radius : {16, 64}) {
    const std::string column = picture + "/6MP/" + std::to_string(static_cast<int>(radius)) + "/";
    const auto add = [&](const char* row, Properties properties) {
      properties.emplace_back("radius", radius);
      register_graph(column + row, {.operation = "phasor:bokeh",
                                    .properties = properties,
                                    .input = input,
                                    .disabled_targets = disabled});
    };
    add("plain", {});
    add("lamp-boost=0.5", {{"lamp-boost", 0.5}});
    if (input != night || disabled != 0) continue;
    add("grain=0.2", {{"grain", 0.2}, {"grain-size", 2.0}});
    register_graph(column + "gegl:lens-blur, highlight-factor=0.5",
                   {"gegl:lens-blur", {{"radius", radius}, {"highlight-factor", 0.5}}, input});
  }
}

}  // namespace
}  // namespace phasor::test

int main(int argc, char** argv) {
  using namespace phasor::test;
  start_gegl_for_timing();
  add_table("night", night);
  add_table("night, 8 bits", night_in_bytes);
  // Better targets have lower bits.
  if ((hwy::SupportedTargets() & HWY_AVX2) != 0) add_table("night, AVX2", night, HWY_AVX2 - 1);
  add_table("noise", colored_noise);
  add_table("noise, grey", grey_noise);
  add_table("white text", white_text);
  return run_timings(argc, argv, {.repetitions = 8, .shuffled = true, .rank = 0, .peer = "plain"});
}
