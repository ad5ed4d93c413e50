// How well hair survives a blur of the background, with a true matte and with a rough mask.
//
//     matte_bench FOLDER BACKGROUND...
//
// Each subject has NAME.png and NAME-matte.png. It is laid over the middle of each background. The
// truth is the same over that background blurred, and the score is the PSNR in sRGB, near the
// partly covered pixels.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "engine/maps/values.h"
#include "image/loops.h"
#include "pipeline/file_providers.h"
#include "pipeline/pipeline.h"
#include "pipeline/providers.h"
#include "pipeline/resample.h"
#include "tests/support/picture.h"
#include "tests/support/threads.h"

namespace phasor::test {
namespace {

namespace fs = std::filesystem;
using pipeline::Scene;

constexpr std::string_view kMatteEnding = "-matte.png";
constexpr double kRadius = 24;
constexpr int kScoredWithin = 4;
constexpr int kMaskReduction = 5;
/// As by a quick hand: a mask that is reduced so far, and enlarged again.
constexpr int kRoughReduction = 14;

files::StoredPicture read(const std::string& name) try {
  return files::read_picture(files::Contents(name));
} catch (const Error& error) {
  throw Error(name + ": " + error.what());
}

Picture read_photo(const std::string& name) {
  const Source photo = pipeline::open_photo(read(name)).scene.photo;
  if (photo.model != ColorModel::kRgb) throw Error(name + ": the photos must be RGB");
  Picture light(photo.extent);
  read_into(photo.read, light.view());
  return light;
}

Picture resized(const Picture& picture, Size size) {
  const Plane plane =
      pipeline::resample_whole({picture.rect, picture.channels, picture.reader()}, size, {}, {});
  Picture result(plane.rect(), picture.channels);
  copy(plane.view(), result.view());
  return result;
}

Picture hardened(Picture mask) {
  for (float& value : mask.values) value = value > 0.5F ? 1 : 0;
  return mask;
}

/// Scaled to cover `rect`, and cut to it.
Picture fitted(const Picture& background, const Rect& rect) {
  const Size own = background.rect.size();
  const double scale = std::max(1.0 * rect.x.size() / own.x, 1.0 * rect.y.size() / own.y);
  const Picture whole = resized(background, scaled(own, scale));
  const int left = (whole.rect.x.size() - rect.x.size()) / 2;
  const int top = (whole.rect.y.size() - rect.y.size()) / 2;
  return paint(rect, [&](int x, int y, int c) { return whole(x + left, y + top, c); });
}

Picture blurred(const Scene& scene, const char* switched_on = nullptr) {
  settings::Settings settings;
  settings.set_number("radius", kRadius);
  if (switched_on != nullptr) settings.set_number(switched_on, 1);
  Picture result(scene.photo.extent);
  pipeline::Pipeline(parameters_of(settings, scene), result.rect)
      .render(scene, result.rect, result.sink(), threads(2));
  return result;
}

double psnr_within(const ConstView& scored, const Picture& a, const Picture& b) {
  const auto encoded = [](float light) { return maps::encode_srgb(std::clamp(light, 0.F, 1.F)); };
  double error = 0;
  double count = 0;
  for_each_pixel(a.rect, [&](int x, int y) {
    for (int c = 0; c < 3 && *scored.at(x, y) != 0; ++c, ++count)
      error += std::pow(encoded(a(x, y, c)) - encoded(b(x, y, c)), 2);
  });
  return 10 * std::log10(count / error);
}

constexpr const char* kHeadings =
    "| subject | matte as depth | as matte | coarse mask | refined | `auto-matte` | rough "
    "selection "
    "| `auto-matte` | fine map | `auto-matte` |\n"
    "| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |";
using Row = std::array<double, 9>;

Row try_on(const Picture& subject, const Picture& matte, const Picture& background) {
  const auto over = [&](const Picture& behind) {
    return paint(subject.rect, [&](int x, int y, int c) {
      return std::lerp(behind(x, y, c), subject(x, y, c), matte(x, y));
    });
  };
  const Picture photo = over(background);
  const Picture truth = over(blurred({background.source()}));
  const Picture partial =
      paint_map(matte.rect, [&](int x, int y) { return matte(x, y) > 0 && matte(x, y) < 1; });
  const Plane scored = greatest_within(partial.view(), kScoredWithin, partial.rect);
  const Picture mask = hardened(resized(matte, scaled(matte.rect.size(), 1.0 / kMaskReduction)));
  const Picture rough =
      hardened(resized(hardened(resized(matte, scaled(matte.rect.size(), 1.0 / kRoughReduction))),
                       matte.rect.size()));

  const auto score = [&](const Scene& scene, const char* switched_on = nullptr) {
    return psnr_within(scored.view(), blurred(scene, switched_on), truth);
  };
  const maps::RawMap true_map = {matte.rect, matte.reader()};
  const Scene by_mask = {photo.source(), pipeline::depth_from_map({mask.rect, mask.reader()})};
  const Scene by_hand = {photo.source(),
                         pipeline::depth_from_selection({rough.rect, rough.reader()})};
  const Picture fine = resized(matte, scaled(matte.rect.size(), 0.5));
  const Scene by_fine = {photo.source(), pipeline::depth_from_map({fine.rect, fine.reader()})};
  return {score({photo.source(), pipeline::depth_from_map(true_map)}),
          score({.photo = photo.source(), .matte = pipeline::matte_from_map(true_map)}),
          score(by_mask),
          score(by_mask, "depth-refine"),
          score(by_mask, "auto-matte"),
          score(by_hand),
          score(by_hand, "auto-matte"),
          score(by_fine),
          score(by_fine, "auto-matte")};
}

void add_share(const Row& row, std::size_t count, Row& mean) {
  for (std::size_t i = 0; i < row.size(); ++i) mean[i] += row[i] / count;
}

void print(const std::string& name, const Row& row) {
  std::printf("| %s |", name.c_str());
  for (const double psnr : row) std::printf(" %.2f |", psnr);
  std::puts("");
}

void run(const fs::path& folder, const std::vector<std::string>& background_files) {
  std::set<std::string> names;
  for (const fs::path& file : fs::directory_iterator(folder)) {
    const std::string name = file.filename().string();
    if (name.ends_with(kMatteEnding))
      names.insert(name.substr(0, name.size() - kMatteEnding.size()));
  }
  if (names.empty()) throw Error("the folder has no file that ends in -matte.png");
  std::vector<Picture> backgrounds;
  backgrounds.reserve(background_files.size());
  for (const std::string& file : background_files) backgrounds.push_back(read_photo(file));

  std::puts(kHeadings);
  Row mean = {};
  for (const std::string& name : names) {
    const std::string stem = (folder / name).string();
    const Picture subject = read_photo(stem + ".png");
    Picture matte(subject.rect, 1);
    read_depth(pipeline::matte_from_file(read(stem + std::string(kMatteEnding)))->coverage,
               matte.rect, false, matte.view());
    Row row = {};
    for (const Picture& background : backgrounds)
      add_share(try_on(subject, matte, fitted(background, subject.rect)), backgrounds.size(), row);
    print(name, row);
    add_share(row, names.size(), mean);
  }
  print("mean", mean);
}

}  // namespace
}  // namespace phasor::test

int main(int argc, char** argv) try {
  if (argc < 3) {
    std::fputs("usage: matte_bench FOLDER BACKGROUND...\n", stderr);
    constexpr int kSkipped = 77;  // Meson's word for it, when all benchmarks are run.
    return kSkipped;
  }
  phasor::test::run(argv[1], {argv + 2, argv + argc});
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "matte_bench: %s\n", error.what());
  return 1;
}
