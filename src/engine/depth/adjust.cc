#include "engine/depth/adjust.h"

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "image/loops.h"

namespace phasor::depth {
namespace {

class AdjustedMap {
 public:
  AdjustedMap(DepthMap map, const Rect& photo, bool inverted, Adjustment adjustment)
      : map_(std::move(map)),
        photo_(photo),
        inverted_(inverted),
        adjustment_(std::move(adjustment)) {}

  void read(const Rect& rect, const std::function<void(const ConstView&)>& visit) const {
    constexpr Size kFitsCache = {512, 64};
    for (const Rect& piece : cut(rect, kFitsCache)) {
      const std::optional<Plane> guide = adjustment_.guide(piece);
      if (!guide && map_.extent == photo_) {
        map_.read(piece, visit);
        continue;
      }
      Plane depths(piece);
      read_depth(map_, photo_, guide && inverted_, depths.view());
      for (int y = piece.y.begin; guide && y < piece.y.end; ++y) {
        const std::span row(depths.view().row(y), piece.x.size());
        adjustment_.apply(guide->view().row(y), row);
        if (inverted_) std::ranges::transform(row, row.begin(), [](float d) { return 1 - d; });
      }
      visit(depths.view());
    }
  }

  void splits(const Rect& rect, const std::function<void(const SplitPixels&)>& visit) const {
    map_.splits(rect, [&](const SplitPixels& given) {
      const auto is_wanted = [&](const SplitPixel& pixel) {
        return rect.contains(square_around(pixel.x, pixel.y, 0));
      };
      Rect box;
      for (const SplitPixel& pixel : given.pixels) {
        if (is_wanted(pixel)) box = hull(box, square_around(pixel.x, pixel.y, 0));
      }
      const std::optional<Plane> guide = box.empty() ? std::nullopt : adjustment_.guide(box);
      if (!guide) return visit(given);
      std::vector<SplitPixel> pixels(given.pixels.begin(), given.pixels.end());
      for (SplitPixel& pixel : pixels) {
        if (!is_wanted(pixel)) continue;
        for (float* side : {&pixel.subject, &pixel.backdrop})
          adjustment_.apply(guide->view().at(pixel.x, pixel.y), {side, 1});
      }
      visit({pixels, given.colors});
    });
  }

 private:
  DepthMap map_;
  Rect photo_;
  bool inverted_;
  Adjustment adjustment_;
};

}  // namespace

DepthMap adjusted(const DepthMap& map, const Rect& photo, bool inverted, Adjustment adjustment) {
  const auto own = std::make_shared<const AdjustedMap>(map, photo, inverted, std::move(adjustment));
  DepthMap result = {photo, std::bind_front(&AdjustedMap::read, own), map.continuous};
  if (map.splits) result.splits = std::bind_front(&AdjustedMap::splits, own);
  return result;
}

DepthMap nearer_of(const DepthMap& map, const DepthMap& other) {
  const auto guide = [other](const Rect& rect) {
    std::optional<Plane> depths(rect);
    read_into(other.read, depths->view());
    return depths;
  };
  const auto apply = [](const float* others, std::span<float> depths) {
    for (float& depth : depths) depth = std::max(depth, *others++);
  };
  return adjusted(map, other.extent, false, {guide, apply});
}

}  // namespace phasor::depth
