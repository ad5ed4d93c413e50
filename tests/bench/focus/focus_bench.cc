// How near each way to focus brings a blur by an estimated map to what a real lens gave.
//
//     focus_bench FOLDER [NAME=RADIUS]...
//
// Each scene has NAME.jpg, stopped down; NAME-wide.jpg, wide open; NAME-depth.png, a model's map;
// and NAME-subject.png, a mask of what is in focus. Where no radius is given, it is the one that
// scores best with the known subject.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "engine/maps/values.h"
#include "kernel/number.h"
#include "pipeline/file_providers.h"
#include "pipeline/pipeline.h"
#include "pipeline/resolve.h"
#include "tests/support/picture.h"
#include "tests/support/threads.h"

namespace phasor::test {
namespace {

namespace fs = std::filesystem;
using pipeline::Request;

constexpr std::string_view kMaskEnding = "-subject.png";

struct Score {
  double psnr = 0;
  double detail = 0;
};

Picture encoded(Picture light) {
  for (float& value : light.values) value = maps::encode_srgb(std::clamp(value, 0.F, 1.F));
  return light;
}

class Shoot {
 public:
  explicit Shoot(const std::string& stem)
      : scene_(pipeline::open_photo(read(stem + ".jpg")).scene),
        sharp_(pixels_of(scene_.photo)),
        wide_(pixels_of(pipeline::open_photo(read(stem + "-wide.jpg")).scene.photo)),
        mask_(stretched(*pipeline::depth_from_file(read(stem + std::string(kMaskEnding))))) {
    if (wide_.rect != sharp_.rect) throw Error(stem + ": the two photos differ in size");
    const auto depth = pipeline::depth_from_file(read(stem + "-depth.png"));
    depth->kind = pipeline::Depth::Kind::kEstimated;
    scene_.depth = depth;
  }

  /// From the 5th to the 95th percentile of the depths under the mask.
  Request known_subject() const {
    const Picture depths = stretched(*scene_.depth);
    std::vector<float> under;
    for_each_pixel(mask_.rect, [&](int x, int y) {
      if (mask_(x, y) > 0.5) under.push_back(depths(x, y));
    });
    if (under.empty()) throw Error("a mask is empty");
    std::ranges::sort(under);
    const double farthest = under[under.size() / 20];
    const double nearest = under[under.size() * 19 / 20];
    Request request;
    request.settings.set_number("focus", (farthest + nearest) / 2);
    request.settings.set_number("focus-range", (nearest - farthest) / 2);
    return request;
  }

  Score score(Request request, double radius) const {
    request.settings.set_number("radius", radius);
    request.follow_the_photo({"focus"});
    Picture light(sharp_.rect);
    pipeline::Pipeline(resolve(request, scene_).parameters, light.rect)
        .render(scene_, light.rect, light.sink(), threads(2));
    const Picture result = encoded(std::move(light));
    return {psnr_after_toning(result), detail_in(result) / detail_in(sharp_)};
  }

 private:
  static files::StoredPicture read(const std::string& name) try {
    return files::read_picture(files::Contents(name));
  } catch (const Error& error) {
    throw Error(name + ": " + error.what());
  }

  static Picture pixels_of(const Source& photo) {
    if (photo.model != ColorModel::kRgb) throw Error("the photos must be RGB");
    Picture light(photo.extent);
    read_into(photo.read, light.view());
    return encoded(std::move(light));
  }

  Picture stretched(const pipeline::Depth& map) const {
    Picture values(sharp_.rect, 1);
    depth::read_depth(map.decoded(maps::DepthUnits::kAuto), values.rect, false, values.view());
    return values;
  }

  /// The two exposures differ, so each 8-bit level of each channel is mapped to its best match.
  double psnr_after_toning(const Picture& result) const {
    struct Level {
      double count = 0;
      double sum = 0;
      double squares = 0;
    };
    std::vector<Level> levels(3 * 256);
    for_each_pixel(result.rect, [&](int x, int y) {
      for (int c = 0; c < 3; ++c) {
        Level& level = levels[256 * c + std::lround(255 * result(x, y, c))];
        const double truth = wide_(x, y, c);
        level = {level.count + 1, level.sum + truth, level.squares + truth * truth};
      }
    });
    double error = 0;
    for (const auto& [count, sum, squares] : levels) {
      if (count > 0) error += squares - sum * sum / count;
    }
    return 10 * std::log10(3 * result.rect.area() / error);
  }

  /// The mean size of green's Laplacian under the mask, but for a constant factor.
  double detail_in(const Picture& photo) const {
    double sum = 0;
    for_each_pixel(photo.rect.grown({-1, -1}), [&](int x, int y) {
      if (mask_(x, y) <= 0.5) return;
      sum += std::abs(photo(x - 1, y, 1) + photo(x + 1, y, 1) + photo(x, y - 1, 1) +
                      photo(x, y + 1, 1) - 4 * photo(x, y, 1));
    });
    return sum;
  }

  pipeline::Scene scene_;
  Picture sharp_;
  Picture wide_;
  Picture mask_;
};

double best_radius(const Shoot& shoot) {
  const Request known = shoot.known_subject();
  std::map<double, double> radius_by_score;
  for (const double radius : {6, 8, 11, 16, 22, 32, 45, 64}) {
    radius_by_score[shoot.score(known, radius).psnr] = radius;
  }
  return radius_by_score.rbegin()->second;
}

using Row = std::array<Score, 4>;

Row try_on(const Shoot& shoot, double radius) {
  Request automatic;
  automatic.settings.set_number("auto-focus", 1);
  return {shoot.score({}, radius), shoot.score({.settings = {}, .focus_at = {{0.5, 0.5}}}, radius),
          shoot.score(automatic, radius), shoot.score(shoot.known_subject(), radius)};
}

void print(const std::string& label, const Row& row) {
  std::printf("| %s |", label.c_str());
  for (const Score& score : row) std::printf(" %.2f (%.0f%%) |", score.psnr, 100 * score.detail);
  std::puts("");
}

void run(const fs::path& folder, const std::vector<std::string>& words) {
  std::map<std::string, std::optional<double>> radii;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    const std::string file = entry.path().filename().string();
    if (file.ends_with(kMaskEnding)) radii[file.substr(0, file.size() - kMaskEnding.size())];
  }
  if (radii.empty()) throw Error(folder.string() + " holds no NAME-subject.png");
  for (const std::string& word : words) {
    const std::string name = word.substr(0, word.find('='));
    const auto radius = kernel::parse_number(word.substr(std::min(name.size() + 1, word.size())));
    if (!radii.contains(name) || !radius) throw Error(word + " is no scene's NAME=RADIUS");
    radii[name] = radius;
  }

  std::puts(
      "| dB (the subject's detail) | `focus=1` | a click on the middle | `auto-focus` | "
      "the known subject |\n| --- | ---: | ---: | ---: | ---: |");
  Row mean;
  for (const auto& [name, given] : radii) {
    const Shoot shoot((folder / name).string());
    const double radius = given ? *given : best_radius(shoot);
    const Row row = try_on(shoot, radius);
    print(name + ", radius " + kernel::format_number(radius), row);
    for (std::size_t i = 0; i < row.size(); ++i) {
      mean[i].psnr += row[i].psnr / radii.size();
      mean[i].detail += row[i].detail / radii.size();
    }
  }
  print("mean", mean);
}

}  // namespace
}  // namespace phasor::test

int main(int argc, char** argv) try {
  if (argc < 2) {
    std::fputs("usage: focus_bench FOLDER [NAME=RADIUS]...\n", stderr);
    constexpr int kSkipped = 77;  // Meson's word for it, when all benchmarks are run.
    return kSkipped;
  }
  phasor::test::run(argv[1], {argv + 2, argv + argc});
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "focus_bench: %s\n", error.what());
  return 1;
}
