// How near each boost brings the blur of a clipped picture to that of the scene's true light.
//
//     truth_bench FOLDER
//
// Each .exr or .hdr picture in the folder is exposed so that 3% of its pixels clip, stored as 8-bit
// sRGB and blurred. The score is the PSNR in sRGB against an exact disc blur of the unclipped
// light.
#define VIPS_DISABLE_COMPAT  // It has macros with names such as Rect.
#include <vips/vips.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <numeric>
#include <stdexcept>
#include <string>
#include <vector>

#include "tests/support/graph.h"

namespace phasor::test {
namespace {

constexpr int kRadius = 24;
constexpr int kSteps = 10;  // Each boost is tried from 0 to 1.

struct Contender {
  const char* operation;
  const char* boost;
  /// For each picture, the score at each step.
  std::vector<std::vector<double>> scores = {};
};

/// With libvips, since GEGL fails on many Radiance files.
Picture load(const std::string& path) {
  const auto check = [&](bool worked) {
    if (!worked) throw std::runtime_error(path + ": " + vips_error_buffer());
  };
  Ref<VipsImage> image(vips_image_new_from_file(path.c_str(), nullptr));
  check(image != nullptr);
  if (image->Coding == VIPS_CODING_RAD) {
    VipsImage* floats = nullptr;
    check(vips_rad2float(image.get(), &floats, nullptr) == 0);
    image.reset(floats);
  }
  check(image->BandFmt == VIPS_FORMAT_FLOAT && image->Bands >= 3);
  const Owned<float> values(static_cast<float*>(vips_image_write_to_memory(image.get(), nullptr)));
  check(values != nullptr);
  return paint(sized(image->Xsize, image->Ysize), [&](int x, int y, int c) {
    return values.get()[(std::int64_t{y} * image->Xsize + x) * image->Bands + c];
  });
}

/// Opaque, with the 97th percentile of the brightest channel at 1.
Picture load_exposed(const std::filesystem::path& path) {
  const Picture stored = load(path.string());
  std::vector<float> peaks;
  for_each_pixel(stored.rect, [&](int x, int y) {
    peaks.push_back(std::max({stored(x, y, 0), stored(x, y, 1), stored(x, y, 2)}));
  });
  if (!std::ranges::all_of(peaks, [](float v) { return std::isfinite(v); }))
    throw std::runtime_error(path.string() + "  holds values that are not finite");
  const auto white = peaks.begin() + std::ssize(peaks) * 97 / 100;
  std::ranges::nth_element(peaks, white);
  return paint(stored.rect,
               [&](int x, int y, int c) { return std::max(stored(x, y, c) / *white, 0.0F); });
}

/// Half the width of a disc of kRadius, averaged over a row of pixels.
double half_chord(int row) {
  constexpr int kSamples = 64;
  double sum = 0;
  for (int i = 0; i < kSamples; ++i) {
    const double y = row - 0.5 + (i + 0.5) / kSamples;
    sum += std::sqrt(std::max(kRadius * kRadius - y * y, 0.0));
  }
  return sum / kSamples;
}

/// The mean of what is within the picture of a disc around each pixel, in double precision.
Picture exact_blur(const Picture& picture) {
  const int width = picture.rect.x.size();
  const int height = picture.rect.y.size();
  // Alpha is 1, so its sums are the areas.
  std::vector<double> sums(picture.values.size());
  std::vector<double> running(4 * (width + 2));
  const auto integral = [&](double x, int c) {
    x = std::clamp<double>(x, 0, width);
    const double* before = &running[4 * static_cast<int>(x) + c];
    return before[0] + (x - static_cast<int>(x)) * (before[4] - before[0]);
  };
  for (int y = 0; y < height; ++y) {
    const float* row = picture.view().row(picture.rect.y.begin + y);
    for (int i = 0; i < 4 * width; ++i) running[i + 4] = running[i] + row[i];
    for (int to = std::max(y - kRadius, 0); to <= std::min(y + kRadius, height - 1); ++to) {
      const double half = half_chord(to - y);
      for (int x = 0; x < width; ++x) {
        for (int c = 0; c < 4; ++c)
          sums[4 * (to * width + x) + c] +=
              integral(x + 0.5 + half, c) - integral(x + 0.5 - half, c);
      }
    }
  }
  Picture blurred(picture.rect);
  for (std::size_t i = 0; i < sums.size(); ++i) blurred.values[i] = sums[i] / sums[i | 3];
  return blurred;
}

/// As sRGB, clipped.
std::vector<float> encoded(Picture picture) {
  for (float& value : picture.values) value = std::clamp(value, 0.0F, 1.0F);
  std::vector<float> values(3 * picture.rect.area());
  babl_process(babl_fish("RGBA float", "R'G'B' float"), picture.values.data(), values.data(),
               picture.rect.area());
  return values;
}

double score(const std::vector<float>& a, const std::vector<float>& b) {
  const auto squared_error = [](double p, double q) { return (p - q) * (p - q); };
  const double squares =
      std::inner_product(a.begin(), a.end(), b.begin(), 0.0, std::plus(), squared_error);
  return 10 * std::log10(a.size() / squares);
}

void try_on(const Picture& light, std::vector<Contender>& contenders) {
  const std::vector<float> truth = encoded(exact_blur(light));
  const Ref<GeglBuffer> clipped = to_buffer(light, babl_format("R'G'B' u8"));
  for (Contender& contender : contenders) {
    std::vector<double>& scores = contender.scores.emplace_back();
    for (int step = 0; step <= kSteps; ++step) {
      const Graph graph(contender.operation,
                        {{"radius", double{kRadius}}, {contender.boost, 1.0 * step / kSteps}},
                        clipped.get());
      scores.push_back(score(encoded(graph.render(light.rect)), truth));
    }
  }
}

void print_summary(const Contender& contender) {
  const auto mean = [&](const auto& pick) {
    double sum = 0;
    for (const std::vector<double>& scores : contender.scores) sum += pick(scores);
    return sum / contender.scores.size();
  };
  std::vector<double> means;
  for (int step = 0; step <= kSteps; ++step)
    means.push_back(mean([step](const auto& scores) { return scores[step]; }));
  const auto worst_change = [&](std::ptrdiff_t step) {
    double worst = HUGE_VAL;
    for (const auto& scores : contender.scores) worst = std::min(worst, scores[step] - scores[0]);
    return worst;
  };
  const std::ptrdiff_t best = std::ranges::max_element(means) - means.begin();
  std::printf("| `%s` `%s` | %.1f | %.1f (%+.1f) | %.1f (%+.1f) at %.1f | %.1f |\n",
              contender.operation, contender.boost, means[0], means[kSteps / 2],
              worst_change(kSteps / 2), means[best], worst_change(best), 1.0 * best / kSteps,
              mean([](const auto& scores) { return std::ranges::max(scores); }));
}

/// The rule was fitted to the first, third and so on of the twenty pictures in docs/performance.md.
void print_halves(const Contender& lamps) {
  std::puts("\n| gain in dB at 0.5 | mean | least |\n| --- | ---: | ---: |");
  for (const std::size_t half : {0, 1}) {
    std::vector<double> gains;
    for (std::size_t i = half; i < lamps.scores.size(); i += 2)
      gains.push_back(lamps.scores[i][kSteps / 2] - lamps.scores[i][0]);
    if (gains.empty()) continue;
    std::printf("| %s | %+.1f | %+.1f |\n", half == 0 ? "first, third, ..." : "second, fourth, ...",
                std::reduce(gains.begin(), gains.end()) / gains.size(), std::ranges::min(gains));
  }
}

void run(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> paths;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::filesystem::path& path = entry.path();
    if (path.extension() == ".exr" || path.extension() == ".hdr") paths.push_back(path);
  }
  if (paths.empty()) throw std::runtime_error(folder.string() + " holds no .exr or .hdr picture");
  std::ranges::sort(paths);

  std::vector<Contender> contenders = {{"phasor:bokeh", "lamp-boost"},
                                       {"phasor:bokeh", "highlight-boost"},
                                       {"gegl:lens-blur", "highlight-factor"}};
  std::puts(
      "| PSNR in dB | no boost | `lamp-boost=0.5` | best `lamp-boost` | "
      "best `highlight-boost` | best `gegl:lens-blur` |\n"
      "| --- | ---: | ---: | ---: | ---: | ---: |");
  for (const std::filesystem::path& path : paths) {
    try_on(load_exposed(path), contenders);
    const std::vector<double>& lamps = contenders[0].scores.back();
    std::printf("| %s | %.1f | %.1f |", path.stem().string().c_str(), lamps[0], lamps[kSteps / 2]);
    for (const Contender& contender : contenders)
      std::printf(" %.1f |", std::ranges::max(contender.scores.back()));
    std::puts("");
  }
  std::puts(
      "\n| mean PSNR in dB (worst change on one picture) | no boost | 0.5 | "
      "best for all alike | best for each |\n| --- | ---: | ---: | ---: | ---: |");
  for (const Contender& contender : contenders) print_summary(contender);
  print_halves(contenders[0]);
}

}  // namespace
}  // namespace phasor::test

int main(int argc, char** argv) try {
  if (argc != 2) {
    std::fputs("usage: truth_bench FOLDER\n", stderr);
    constexpr int kSkipped = 77;  // Meson's word for it, when all benchmarks are run.
    return kSkipped;
  }
  if (VIPS_INIT(argv[0]) != 0) throw std::runtime_error(vips_error_buffer());
  gegl_init(nullptr, nullptr);
  phasor::test::run(argv[1]);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "truth_bench: %s\n", error.what());
  return 1;
}
