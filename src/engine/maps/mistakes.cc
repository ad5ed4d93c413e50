#include "engine/maps/mistakes.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "engine/maps/values.h"

namespace phasor::maps {

bool shapes_differ(const Rect& map, const Rect& photo) {
  if (map.empty() || photo.empty()) return false;
  const auto aspect = [](const Rect& rect) { return 1.0 * rect.x.size() / rect.y.size(); };
  // Estimators round each side to a multiple of 14 or 32, and a tiny map is off by its last pixel.
  const double tolerance = 0.05 + 1.0 / std::min(map.x.size(), map.y.size());
  return std::abs(std::log(aspect(map) / aspect(photo))) > tolerance;
}

bool is_the_photo(const RawMap& map, const Source& photo) {
  constexpr int kAcross = 48;
  constexpr int kMostUnlike = kAcross * kAcross / 10;
  if (map.extent.empty() || photo.extent.empty() || photo.model == ColorModel::kCmyk) return false;
  int unlike = 0;
  int between = 0;
  for (int row = 0; row < kAcross && unlike <= kMostUnlike; ++row) {
    Samples of_map;
    Samples of_photo;
    sample_row(map.read, map.extent.x, middle_of_part(map.extent.y, row, kAcross), kAcross, of_map);
    sample_row(photo.read, photo.extent.x, middle_of_part(photo.extent.y, row, kAcross), kAcross,
               of_photo);
    for (int i = 0; i < kAcross; ++i) {
      const float stored = grey_of(of_map[i], 4, map.linear);
      const float said = map.linear ? encode_srgb(stored) : stored;
      const float seen = encode_srgb(grey_of(of_photo[i], 4, true));
      const bool alike = std::abs(said - seen) < 0.06F;
      unlike += alike ? 0 : 1;
      between += alike && said > 0.1F && said < 0.9F ? 1 : 0;
    }
  }
  // A true mask matches a bright subject on black, so black and white alone prove nothing.
  return unlike <= kMostUnlike && between > kMostUnlike;
}

bool uses_a_sliver(const Encoding& encoding) {
  if (encoding.is_measured()) return false;  // Any range is stretched over the whole.
  // Millimetres in 16 bits reach 0.2 at 13 metres.
  return encoding.nearest - encoding.farthest < 0.1F || encoding.nearest < 0.2F;
}

bool lies_beyond_range(const RawMap& map, const Encoding& encoding) {
  const Samples samples = sample_all(map);
  std::vector<float> depths(samples.size());
  to_depths(samples.view(), map.linear, encoding, {depths.data(), samples.view().rect});
  std::erase_if(depths, [](float depth) { return std::isnan(depth); });
  if (depths.empty()) return false;
  const auto [farthest, nearest] = std::ranges::minmax(depths);
  return nearest <= 0 || farthest >= 1;
}

bool seems_back_to_front(const RawMap& map, const Encoding& encoding) {
  constexpr int kColumns = 48;
  constexpr int kRows = 16;
  const bool is_stored = encoding.kind == Encoding::Kind::kStored;
  if (!encoding.guessed || map.extent.empty() || (!is_stored && !encoding.is_measured()))
    return false;
  Samples samples;
  for (int row = 0; row < kRows; ++row) {
    sample_row(map.read, map.extent.x, middle_of_part(map.extent.y, row, kRows), kColumns, samples);
  }
  std::vector<float> depths(samples.size());
  to_depths(samples.view(), map.linear, encoding, {depths.data(), samples.view().rect});
  // Each pair of samples in a column has a vote, which counts less the further apart they are.
  double votes = 0;
  double recedes = 0;
  double nears = 0;
  for (int below = kColumns; below < samples.size(); ++below) {
    for (int gap = 1; gap * kColumns <= below; ++gap) {
      const float above = depths[below - gap * kColumns];
      votes += 1.0 / gap;
      recedes += depths[below] < above ? 1.0 / gap : 0;
      nears += depths[below] > above ? 1.0 / gap : 0;
    }
  }
  if (3 * recedes < votes || recedes < 1.5 * nears) return false;
  // Plain grey may well be drawn that way. Distances crowd at the low end of their range.
  const float low = std::lerp(encoding.farthest, encoding.nearest, 0.15F);
  const auto crowd = std::ranges::count_if(depths, [low](float depth) { return depth < low; });
  return !is_stored || 4 * crowd > samples.size();
}

}  // namespace phasor::maps
