#include <algorithm>
#include <utility>
#include <vector>

#include "base/message.h"
#include "base/owners.h"
#include "image/loops.h"
#include "kernel/number.h"
#include "pipeline/resample.h"
#include "pipeline/stored/fields.h"
#include "pipeline/stored/grey_map.h"
#include "pipeline/stored/scene_text.h"

namespace phasor::pipeline {
namespace {

// A step of 12 bits is a third of a pixel at the largest radius.
constexpr int kFineWhite = 65535;
constexpr int kCoarseWhite = 4095;

/// Gathers the fields, and reduces the largest map until they fit.
class SceneWriter {
 public:
  explicit SceneWriter(Workers workers) : workers_(std::move(workers)) {}

  void add(std::string_view name, std::string_view value) {
    text_.append(name).append("=").append(value).append(";");
  }

  void add_map(const std::string& name, const depth::DepthMap& map, int white,
               const std::optional<Rect>& covers = {}) {
    if (covers) {
      add(name + "-covers", message("%d,%d,%d,%d", covers->x.begin, covers->y.begin,
                                    covers->x.size(), covers->y.size()));
    }
    Entry& entry = maps_.emplace_back(Entry{name, quantized(map, white, workers_)});
    while (std::ssize(entry.map.values) > GreyMap::kMostPixels) halve(entry.map);
    entry.text = format_map(entry.map);
  }

  SceneText finish(std::size_t longest) {
    constexpr std::size_t kRoomForNames = 1024;
    const auto length = [](const Entry& entry) { return entry.text.size(); };
    for (;;) {
      std::size_t total = text_.size() + kRoomForNames;
      for (const Entry& entry : maps_) total += length(entry);
      if (total <= longest) break;
      Entry& largest = *std::ranges::max_element(maps_, {}, length);
      if (largest.map.white > kCoarseWhite) {
        largest.map = quantized(as_floats(std::move(largest.map)), kCoarseWhite, workers_);
      } else {
        halve(largest.map);
      }
      largest.text = format_map(largest.map);
    }
    for (const Entry& entry : maps_) add(entry.name, entry.text);
    return {with_check(text_), is_reduced_};
  }

 private:
  struct Entry {
    std::string name;
    GreyMap map;
    std::string text = {};
  };

  void halve(GreyMap& map) {
    const int white = map.white;
    const depth::DepthMap full = as_floats(std::move(map));
    const Plane half =
        resample_whole({full.extent, 1, full.read}, scaled(full.extent.size(), 0.5), workers_);
    map = quantized({half.rect(), access_to(half.view())}, white, workers_);
    is_reduced_ = true;
  }

  Workers workers_;
  std::string text_;
  std::vector<Entry> maps_;
  bool is_reduced_ = false;
};

void add_depth(SceneWriter& writer, const Depth& depth, maps::Reading reading) {
  const bool is_selection = depth.kind == Depth::Kind::kSelection;
  if (is_selection) reading = maps::DepthUnits::kStored;
  writer.add("depth-kind", std::ranges::find_if(kStoredKinds, [&](const StoredKind& stored) {
                             return stored.kind == depth.kind &&
                                    stored.is_coarse == depth.is_coarse();
                           })->name);
  using kernel::format_number;
  if (const std::optional<Point> point = depth.camera_focus)
    writer.add("camera-focus", format_number(point->x) + ',' + format_number(point->y));
  if (const std::optional<float> value = depth.camera_focus_value)
    writer.add("camera-depth", format_number(std::clamp(depth.decoded(*value, reading), 0.F, 1.F)));
  writer.add_map("depth", depth.decoded(reading), is_selection ? 255 : kFineWhite, depth.covers);
  if (depth.matte) writer.add_map("own-matte", depth.matte->coverage, 255, depth.matte->covers);
}

std::string format_discs(const std::vector<lamps::DiscMark>& discs) {
  std::string text;
  for (const lamps::DiscMark& disc : discs) {
    const auto [red, green, blue] = disc.light;
    for (const double number :
         std::array<double, kDiscNumbers>{disc.at.x, disc.at.y, disc.reach, red, green, blue})
      text.append(text.empty() ? "" : ",").append(kernel::format_number(number));
  }
  return text;
}

depth::DepthMap channel_of(const brush::Strokes& strokes, std::uint8_t brush::Mark::*channel) {
  return {strokes.extent(), [&strokes, channel](const Rect& rect, const auto& visit) {
            Plane shares(rect);
            for_each_point(rect, [&, view = shares.view()](int x, int y) {
              *view.at(x, y) = strokes.at(x, y).*channel / 255.0F;
            });
            visit(shares.view());
          }};
}

}  // namespace

std::size_t longest_scene_text(Size picture) {
  return std::clamp<std::int64_t>(rect_of(picture).area() / 10, 2'400'000, 15'000'000);
}

SceneText format_scene(const Scene& scene, const maps::Reading& reading, const Workers& workers) {
  const Size picture = scene.picture().size();
  SceneWriter writer(workers);
  writer.add(kSceneFormat, kSceneVersion);
  writer.add("picture", message("%d,%d", picture.x, picture.y));
  if (scene.depth) add_depth(writer, *scene.depth, reading);
  if (scene.matte) {
    if (scene.matte->is_selection) writer.add("matte-kind", "selection");
    writer.add_map("matte", scene.matte->coverage, 255, scene.matte->covers);
  }
  if (scene.mask) writer.add_map("mask", scene.mask->coverage, 255, scene.mask->covers);
  if (scene.strokes && !scene.strokes->discs.empty())
    writer.add("discs", format_discs(scene.strokes->discs));
  if (scene.strokes && scene.strokes->has_paint()) {
    writer.add_map("focus-strokes", channel_of(*scene.strokes, &brush::Mark::sharp), 255);
    writer.add_map("blur-strokes", channel_of(*scene.strokes, &brush::Mark::blur), 255);
  }
  return writer.finish(longest_scene_text(picture));
}

std::string with_check(std::string_view fields) {
  constexpr std::size_t kDigits = 8;
  const Owned<char> sum(g_compute_checksum_for_data(
      G_CHECKSUM_MD5, reinterpret_cast<const guchar*>(fields.data()), fields.size()));
  return std::string(fields).append("check=").append(sum.get(), kDigits);
}

}  // namespace phasor::pipeline
