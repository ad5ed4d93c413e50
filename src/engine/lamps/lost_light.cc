#include "engine/lamps/lost_light.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/lamps/clipping.h"
#include "engine/lens/pixels.h"
#include "image/loops.h"
#include "image/ramp.h"

namespace phasor::lamps {
namespace {

constexpr Size kPiece = {256, 64};

Color times(Color color, double factor) {
  for (float& channel : color) channel *= static_cast<float>(factor);
  return color;
}

void add_light(const Color& light, float weight, const Source& like, float* pixel) {
  const int colors = color_count(like.model);
  if (like.premultiplied) weight *= pixel[colors];
  for (int c = 0; c < std::min(colors, 3); ++c) pixel[c] += weight * light[c];
  // Takes black ink away too, or it would hide the light.
  if (like.model == ColorModel::kCmyk) pixel[3] += weight * std::ranges::max(light);
}

/// The fraction of its lost light that each pixel gets back. It is 0 in focus, where the light
/// would only clip again, and `most` from a radius of 3 full-size pixels.
Plane blurred_shares(const depth::DefocusReader& defocus, const Rect& rect, double scale,
                     float most) {
  const auto sharp = static_cast<float>(0.5 * scale);
  const auto blurred = static_cast<float>(3 * scale);
  Plane shares(rect);
  defocus(shares.view());
  for (int y = rect.y.begin; y < rect.y.end; ++y) {
    for (float& value : std::span(shares.view().row(y), rect.x.size()))
      value = most * ramp(std::abs(value), sharp, blurred);
  }
  return shares;
}

}  // namespace

double lamp_gain(double boost) { return (std::pow(16, boost) - 1) / 3; }

Rect LostLight::Core::pixels() const {
  const auto pair = [](double place) {
    return Range{0, 2}.shifted(static_cast<int>(std::floor(place - 0.5)));
  };
  return {pair(at.x), pair(at.y)};
}

LostLight::LostLight(Setup setup) : setup_(std::move(setup)) {
  const Rect& picture = setup_.picture;
  const double per_share = std::pow(longer_side(picture), 2) * std::max(setup_.gain, 1.0);
  for (const DiscMark& mark : setup_.marks) {
    if (mark.adds()) added_.push_back({place_in(picture, mark.at), times(mark.light, per_share)});
  }
  if (!setup_.survey) return;

  const Survey& survey = *setup_.survey;
  const Rect& extent = setup_.photo.extent;
  step_ = {1.0 * extent.x.size() / survey.extent.x.size(),
           1.0 * extent.y.size() / survey.extent.y.size()};
  origin_ = {extent.x.begin + step_.x * (survey.area.x.begin - survey.extent.x.begin),
             extent.y.begin + step_.y * (survey.area.y.begin - survey.extent.y.begin)};
  const auto surveyed = [](Range range, double origin, double step) {
    return Range{static_cast<int>(std::lround((range.begin - origin) / step)),
                 static_cast<int>(std::lround((range.end - origin) / step))};
  };
  removed_ = removed_patches(
      survey, setup_.marks,
      {surveyed(picture.x, origin_.x, step_.x), surveyed(picture.y, origin_.y, step_.y)});
}

void LostLight::collect_cores(const Rect& rect, Additions& additions) const {
  const Rect& extent = setup_.photo.extent;
  const auto offer = [&](Core core) {
    // So that no light is shared with a pixel beyond the edge.
    core.at = {std::clamp(core.at.x, extent.x.begin + 0.5, extent.x.end - 0.5),
               std::clamp(core.at.y, extent.y.begin + 0.5, extent.y.end - 0.5)};
    const Rect own = core.pixels() & rect;
    if (own.empty()) return;
    additions.cores.push_back(core);
    additions.hull = hull(additions.hull, own);
  };
  std::ranges::for_each(added_, offer);
  if (!setup_.survey) return;

  const Survey& survey = *setup_.survey;
  const auto height = [&](int i) { return origin_.y + step_.y * survey.patches[i].y; };
  for (auto i = std::ranges::lower_bound(survey.by_centre, rect.y.begin - 1.0, {}, height);
       i != survey.by_centre.end() && height(*i) < rect.y.end + 1.0; ++i) {
    const Patch& patch = survey.patches[*i];
    const double x = origin_.x + step_.x * patch.x;
    if (x < rect.x.begin - 1.0 || x > rect.x.end + 1.0 || removed_[*i]) continue;
    offer({{x, height(*i)}, times(patch.crisp, setup_.gain * step_.x * step_.y)});
  }
}

void LostLight::collect_areas(const Rect& rect, Part part, Additions& additions) const {
  const Survey& survey = *setup_.survey;
  const Point side = {step_.x * survey.patch_side, step_.y * survey.patch_side};
  const auto patches = [](Range range, double origin, double length) {
    return Range{static_cast<int>(std::floor((range.begin - origin) / length)),
                 static_cast<int>(std::ceil((range.end - origin) / length))};
  };
  const auto pixels = [](int patch, double origin, double length) {
    return Range{static_cast<int>(std::floor(origin + patch * length + 0.5)),
                 static_cast<int>(std::floor(origin + (patch + 1) * length + 0.5))};
  };
  const auto place = [](const Patch& patch) { return std::pair(patch.row, patch.column); };
  const Rect grid = {patches(rect.x, origin_.x, side.x), patches(rect.y, origin_.y, side.y)};
  for (int row = grid.y.begin; row < grid.y.end; ++row) {
    for (auto patch =
             std::ranges::lower_bound(survey.patches, std::pair(row, grid.x.begin), {}, place);
         patch != survey.patches.end() && place(*patch) < std::pair(row, grid.x.end); ++patch) {
      if (removed_[patch - survey.patches.begin()]) continue;
      Area area = {
          Rect{pixels(patch->column, origin_.x, side.x), pixels(row, origin_.y, side.y)} & rect,
          times(patch->soft, setup_.gain), static_cast<float>(setup_.gain * patch->broad), 0};
      if (part == Part::kLampsAlone) {
        const Color recorded = times(patch->recorded, std::min(setup_.gain, 1.0));
        for (int c = 0; c < 3; ++c) area.soft[c] = patch->solitude * (area.soft[c] + recorded[c]);
        area.broad *= patch->solitude;
      }
      if (area.pixels.empty() || (!has_light(area.soft) && area.broad == 0)) continue;
      area.light = std::ranges::max(area.soft) * patch->clipped * step_.x * step_.y;
      additions.areas.push_back(area);
      additions.hull = hull(additions.hull, area.pixels);
    }
  }
}

LostLight::Additions LostLight::additions_in(const Rect& rect, Part part) const {
  Additions additions;
  collect_cores(rect, additions);
  if (setup_.survey) collect_areas(rect, part, additions);
  return additions;
}

LostLight::Lamps LostLight::lamps_in(const Rect& rect) const {
  const Additions additions = additions_in(rect & setup_.photo.extent, Part::kLampsAlone);
  Lamps lamps = {additions.hull};
  const auto light = [](const Core& core) { return std::ranges::max(core.light); };
  for (const Core& core : additions.cores) lamps.light += light(core);
  if (!additions.cores.empty()) {
    const Point at = std::ranges::max(additions.cores, {}, light).at;
    lamps.strongest =
        square_around(static_cast<int>(std::floor(at.x)), static_cast<int>(std::floor(at.y)), 0);
  }
  for (const Area& area : additions.areas) lamps.light += area.light;
  return lamps;
}

void LostLight::add_areas(std::span<const Area> areas, const ConstView& original,
                          const ConstView& shares, const View& pixels) const {
  if (areas.empty()) return;
  const Plane clipping = setup_.clipping ? copy_of(*setup_.clipping, pixels.rect) : Plane();
  std::vector<float> gains;
  for (auto first = areas.begin(); first != areas.end();) {
    const auto end = std::find_if(
        first, areas.end(), [&](const Area& area) { return area.pixels.y != first->pixels.y; });
    const std::span row(std::exchange(first, end), end);
    const Rect rect = hull(row.front().pixels, row.back().pixels) & pixels.rect;
    if (rect.empty()) continue;
    gains.assign(std::size_t{4} * rect.x.size(), 0);
    for (const Area& area : row) {
      const Range own = area.pixels.x & rect.x;
      const std::array gain = {area.soft[0], area.soft[1], area.soft[2], area.broad};
      for (int x = own.begin; x < own.end; ++x)
        std::ranges::copy(gain, &gains[4 * (x - rect.x.begin)]);
    }
    add_wash({gains.data(), shares, setup_.clipping ? clipping.view() : original,
              setup_.clipping.has_value(), setup_.photo.premultiplied},
             pixels.crop(rect));
  }
}

void LostLight::add(const Additions& additions, const ConstView& original,
                    const View& pixels) const {
  const Rect rect = additions.hull & pixels.rect;
  // In the full photo the light is on clipped pixels, where the highlight boost is at its most.
  const lens::Highlights highlights = setup_.clipping ? setup_.highlights : lens::Highlights();
  const Plane shares = blurred_shares(setup_.defocus, rect, setup_.scale, highlights.gain);
  if (highlights.active()) expand(highlights, pixels.crop(rect));
  add_areas(additions.areas, original, shares.view(), pixels.crop(rect));
  for (const Core& core : additions.cores) {
    for_each_point(core.pixels() & rect, [&](int x, int y) {
      const auto nearness = static_cast<float>((1 - std::abs(x + 0.5 - core.at.x)) *
                                               (1 - std::abs(y + 0.5 - core.at.y)));
      add_light(core.light, nearness * *shares.view().at(x, y), setup_.photo, pixels.at(x, y));
    });
  }
  if (highlights.active()) compress(highlights, pixels.crop(rect));
}

Source LostLight::source_of(Part part) const {
  const auto show = [=, this](const Additions& additions, const ConstView& original,
                              const auto& visit) {
    // What stays as it is, is lent and not copied.
    const Rect lit = additions.hull & original.rect;
    const Rect changed = part == Part::kAll ? lit : original.rect;
    for (const Rect& rest : frame(original.rect, changed)) visit(original.crop(rest));
    if (changed.empty()) return;
    Plane pixels(changed, original.channels);
    if (part == Part::kAll) {
      copy(original, pixels.view());
    } else {
      fill(pixels.view(), 0);
      for_each_point(changed, [&, alpha = original.channels - 1](int x, int y) {
        pixels.view().at(x, y)[alpha] = original.at(x, y)[alpha];
      });
    }
    if (!lit.empty()) add(additions, original, pixels.view());
    visit(pixels.view());
  };
  Source source = setup_.photo;
  source.read = [=, this](const Rect& rect, const auto& visit) {
    for (const Rect& piece : cut(rect, kPiece)) {
      const Additions additions = additions_in(piece, part);
      setup_.photo.read(piece,
                        [&](const ConstView& original) { show(additions, original, visit); });
    }
  };
  return source;
}

Source LostLight::lit_photo() const { return source_of(Part::kAll); }

Source LostLight::lamps_alone() const { return source_of(Part::kLampsAlone); }

}  // namespace phasor::lamps
