#include "engine/depth/reduce.h"

#include <algorithm>
#include <numeric>

#include "engine/depth/cut.h"

namespace phasor::depth {
namespace {

/// About this many pixels are cut at a time, which stay in the cache until they are averaged.
constexpr Size kReducedAtOnce = {256, 32};

/// Sets `samples` to the means of what `cut` makes of the pixels in `used`, and elsewhere to 0.
/// That returns how many of its planes, from the first, may hold anything.
template <typename Cut>
void average(const Rect& used, int side, const Cut& cut, std::span<const View> samples) {
  const Rect touched = used.empty() ? Rect() : used.cells(side);
  for (const Rect& rest : frame(samples[0].rect, touched)) {
    for (const View& plane : samples) fill(plane.crop(rest), 0);
  }
  if (used.empty()) return;
  Planes pixels = make_planes(static_cast<int>(samples.size()), used);
  const std::size_t filled = cut(crop_all(pixels, used));
  for (std::size_t p = 0; p < samples.size(); ++p) {
    p < filled ? average_squares({{pixels[p].view()}}, side, samples[p].crop(touched))
               : fill(samples[p].crop(touched), 0);
  }
}

/// Turns `offsets` from a weighted sum into the defocus.
void divide_defocus(const View& offsets, const ConstView& weights, float origin, Interval band) {
  for (int y = offsets.rect.y.begin; y < offsets.rect.y.end; ++y) {
    float* row = offsets.row(y);
    std::transform(row, row + offsets.rect.x.size(), weights.row(y), row,
                   [=](float offset, float weight) {
                     const float mean = origin + offset / weight;
                     const float within = std::min(std::max(mean, band.farthest), band.nearest);
                     return weight > 0 ? within : kNowhere;
                   });
  }
}

void divide_by_mask(const View& values, const ConstView& mask) {
  for (int y = values.rect.y.begin; y < values.rect.y.end; ++y) {
    float* row = values.row(y);
    std::transform(row, row + values.rect.x.size(), mask.row(y), row,
                   [](float value, float share) { return value / std::max(share, 1e-6F); });
  }
}

}  // namespace

ReducedBand reduce_band(const GlintSource& source, float origin, const Rect& rect,
                        const Workers& workers) {
  const LayerStack& stack = source.stack;
  const Surface& visible = stack.visible;
  const LayerRange& range = source.band;
  const Interval band = {range.entering.end, range.leaving.start};
  const int side = source.side;
  const int count = static_cast<int>(visible.light.size());
  std::vector<int> light(count);
  std::iota(light.begin(), light.end(), 0);
  const std::span<const int> light_behind = std::span(light).first(range.opens_gaps ? count : 0);

  const auto in_band = [&](const Cell& cell) { return cell.may_hold(band); };
  const auto twice_in_band = [&](const Cell& cell) {
    return cell.hidden.overlaps(band) && cell.visible.overlaps(band);
  };
  const auto hides_farther = [&](const Cell& cell) {
    return cell.hidden.farthest < band.farthest && cell.visible.overlaps(band);
  };
  const auto behind = [&](const Cell& cell) { return cell.farthest() < band.farthest; };
  const auto new_sheet = [&] {
    return Sheet{Plane(rect), Plane(rect), Plane(rect), make_planes(count + 1, rect)};
  };

  BandSamples samples = {
      new_sheet(), {}, make_planes(static_cast<int>(light_behind.size()) + 1, rect)};
  if (!stack.cells.find(rect.scaled(side), twice_in_band).empty()) samples.lower = new_sheet();
  if (!stack.cells.find(rect.scaled(side), hides_farther).empty())
    samples.beneath = make_planes(static_cast<int>(samples.behind.size()), rect);
  if (visible.alpha) samples.empty_space.emplace(rect);
  Plane brightness(rect);

  const Size at_once = {ceil_div(kReducedAtOnce.x, side), ceil_div(kReducedAtOnce.y, side)};
  workers.for_each_of(cut(rect, at_once), [&](const Rect& piece) {
    const Rect pixels = piece.scaled(side) & stack.cells.rect();
    const auto cutter = [&](BandPart part, std::span<const int> planes_of_light) {
      return [&, part, planes_of_light](std::span<const View> planes) {
        const bool has_uncovered = cut_band(stack, range, part, origin, planes_of_light, planes);
        return 1 + planes_of_light.size() + (has_uncovered ? kBandPlanes : kUncovered);
      };
    };
    const auto fill_sheet = [&](Sheet& sheet, BandPart part, const Rect& used) {
      Plane weights(piece);
      std::vector<View> planes = crop_all(sheet.light, piece);
      planes.insert(planes.end(),
                    {weights.view(), sheet.defocus.crop(piece), sheet.uncovered.crop(piece),
                     sheet.uncovered_defocus.crop(piece)});
      average(used, side, cutter(part, light), planes);
      if (used.empty()) return fill(sheet.defocus.crop(piece), kNowhere);
      divide_defocus(sheet.defocus.crop(piece), weights.view(), origin, band);
      divide_defocus(planes.back(), sheet.uncovered.view().crop(piece), origin, band);
      divide_by_mask(sheet.uncovered.crop(piece), planes[0]);
    };
    fill_sheet(samples.upper, BandPart::kUpper, stack.cells.find(pixels, in_band));
    if (samples.lower)
      fill_sheet(*samples.lower, BandPart::kLower, stack.cells.find(pixels, twice_in_band));
    average(stack.cells.find(pixels, behind), side, cutter(BandPart::kBehind, light_behind),
            crop_all(samples.behind, piece));
    if (!samples.beneath.empty()) {
      average(stack.cells.find(pixels, hides_farther), side,
              cutter(BandPart::kBeneath, light_behind), crop_all(samples.beneath, piece));
    }
    if (samples.empty_space) {
      const auto empty = [&](std::span<const View> planes) {
        cut_empty_space(visible.light[*visible.alpha].view(), planes[0]);
        return planes.size();
      };
      average(pixels, side, empty, {{samples.empty_space->crop(piece)}});
    }

    // The brightness matters only around the band.
    fill(brightness.crop(piece), 0);
    const Size around = {(kGlintSurroundings + 1) * side, (kGlintSurroundings + 1) * side};
    const Rect near = stack.cells.find(pixels.grown(around), in_band);
    if (near.empty() || (near.grown(around) & pixels).empty()) return;
    std::vector<ConstView> colors = crop_all(visible.light, near.grown(around) & pixels);
    if (visible.alpha) colors.erase(colors.begin() + *visible.alpha);
    average_squares(colors, side, brightness.crop(colors[0].rect.cells(side)));
  });

  const Rect occupied = stack.cells.find(rect.scaled(side), in_band).cells(side) &
                        rect.grown({-kGlintSurroundings, -kGlintSurroundings});
  if (occupied.empty()) return {std::move(samples), {}};
  std::vector<Glint> glints = take_glints(source, samples, brightness.view(), occupied);
  return {std::move(samples), std::move(glints)};
}

}  // namespace phasor::depth
