#include "engine/depth/depth_map.h"

#include <algorithm>
#include <functional>
#include <vector>

#include "image/plane.h"

namespace phasor::depth {
namespace {

double scale(Range map, Range image) { return static_cast<double>(map.size()) / image.size(); }

/// Fills `out` with `convert` of the depths in the map's pixels that have the same coordinates.
void read_unstretched(const DepthMap& map, bool inverted, const auto& convert, const View& out) {
  const float offset = inverted ? 1 : 0;
  const float sign = inverted ? -1 : 1;
  map.read(out.rect, [&](const ConstView& values) {
    const auto converted = [offset, sign, convert](float value) {
      const float depth = offset + sign * value;
      return convert(std::min(1.0F, std::max(0.0F, depth)));  // In this order, NaN becomes 0.
    };
    for (int y = values.rect.y.begin; y < values.rect.y.end; ++y) {
      std::transform(values.row(y), values.row(y) + values.rect.x.size(),
                     out.at(values.rect.x.begin, y), converted);
    }
  });
}

/// Exact where a equals b, so that a flat map stays flat to the last bit.
float blend(float a, float b, float share) { return a + share * (b - a); }

void read_stretched(const DepthMap& map, const Rect& image, bool inverted, const auto& convert,
                    const View& out) {
  if (map.extent == image && image.contains(out.rect))
    return read_unstretched(map, inverted, convert, out);

  const auto piece_length = [](Range map_range, Range image_range) {
    return static_cast<int>(std::clamp(512 / scale(map_range, image_range), 1.0, 512.0));
  };
  const Size piece_size = {piece_length(map.extent.x, image.x),
                           piece_length(map.extent.y, image.y)};
  for (const Rect& piece : cut(out.rect, piece_size)) {
    const std::vector<Between> columns = locate(piece.x, map.extent.x, image.x);
    const std::vector<Between> rows = locate(piece.y, map.extent.y, image.y);
    Plane depths({{columns.front().before, columns.back().after + 1},
                  {rows.front().before, rows.back().after + 1}});
    read_unstretched(map, inverted, std::identity(), depths.view());
    const int left = depths.rect().x.begin;
    std::vector<float> between_rows(depths.rect().x.size());
    for (int y = piece.y.begin; const Between& row : rows) {
      const float* above = depths.view().row(row.before);
      std::transform(above, above + between_rows.size(), depths.view().row(row.after),
                     between_rows.begin(),
                     [share = row.share](float a, float b) { return blend(a, b, share); });
      float* to = out.at(piece.x.begin, y++);
      std::ranges::transform(columns, to, [&](const Between& column) {
        return convert(blend(between_rows[column.before - left], between_rows[column.after - left],
                             column.share));
      });
    }
  }
}

}  // namespace

std::vector<Between> locate(Range pixels, Range map, Range image) {
  std::vector<Between> places;
  for (int i = pixels.begin; i < pixels.end; ++i) {
    const int inside = std::clamp(i, image.begin, image.end - 1) - image.begin;
    const double place =
        std::clamp((inside + 0.5) * scale(map, image) - 0.5, 0.0, map.size() - 1.0);
    const int before = static_cast<int>(place);
    places.push_back({map.begin + before, map.begin + before + (place > before ? 1 : 0),
                      static_cast<float>(place - before)});
  }
  return places;
}

void read_defocus(const DepthMap& map, const Rect& image, const Focus& focus, double radius,
                  const View& out) {
  const auto defocus = [focus, radius](float depth) { return focus.defocus(depth, radius); };
  read_stretched(map, image, focus.inverted, defocus, out);
}

void read_depth(const DepthMap& map, const Rect& image, bool inverted, const View& out) {
  read_stretched(map, image, inverted, std::identity(), out);
}

}  // namespace phasor::depth
