#include "engine/depth/coarse_band.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/convolution/interpolate.h"
#include "engine/convolution/resample.h"
#include "engine/depth/patches.h"
#include "image/loops.h"

namespace phasor::depth {
namespace {

/// How many samples away from the band's own something can be other than 0: for a layer, or for a
/// glint, whose gain is interpolated.
Size samples_reached(const Band& band, const LayerBlurs& blurs) {
  const Size layer = blurs.margin(std::abs(band.outermost()), band.pitch);
  const Size glint = blurs.margin(std::abs(band.outermost()), 1);
  return {std::max(layer.x + 1, ceil_div(glint.x, band.pitch)),
          std::max(layer.y + 1, ceil_div(glint.y, band.pitch))};
}

/// Interpolation rounds off the rim of a band. If it faded out as early as other layers do, the
/// background would show through the seam with the next one.
constexpr float kLeastKnownInBand = kLeastKnown / 4;

/// The masks of one piece of a blurred layer.
struct Masks {
  int layer;
  Planes planes;  ///< The layer's, that of what is behind it, and any of empty space.

  Masks(int index, const BlurredLayer& blurred)
      : layer(index),
        planes(make_planes(blurred.empty_space != nullptr ? 3 : 2, blurred.layer[0].rect)) {
    copy(blurred.layer[0], planes[0].view());
    copy(blurred.behind[0], planes[1].view());
    if (blurred.empty_space != nullptr) copy(*blurred.empty_space, planes[2].view());
  }
};

/// Fills `tile` of those `gains` that exist. The `masks` run from far to near.
void find_gains(const std::vector<Masks>& masks, const Rect& tile, Planes& gains) {
  for (Plane& gain : gains) {
    if (!gain.rect().empty()) fill(gain.crop(tile.transposed()), 0);
  }
  if (masks.empty()) return;
  Plane transmission(tile);
  fill(transmission.view(), 1);
  Plane gain(tile);
  for (std::size_t i = masks.size(); i-- > 0;) {
    const Masks& piece = masks[i];
    const Rect rect = piece.planes[0].rect();
    const std::vector<ConstView> views = crop_all(piece.planes, rect);
    peel({{views.data(), 1},
          {&views[1], 1},
          views.size() > 2 ? &views[2] : nullptr,
          kLeastKnownInBand},
         transmission.view(), gain.view());
    if (Plane& kept = gains[piece.layer]; !kept.rect().empty())
      convolution::transpose(gain.view(), kept.crop(rect.transposed()));
  }
}

}  // namespace

Size margin_of(const Band& band, const LayerBlurs& blurs) {
  const Size reached = samples_reached(band, blurs);
  return {(reached.x + kGlintSurroundings + 1) * band.pitch,
          (reached.y + kGlintSurroundings + 1) * band.pitch};
}

CoarseBand::CoarseBand(const LayerStack& stack, const Band& band, const Rect& block,
                       const LayerSpacing& spacing, const LayerBlurs& blurs, const Workers& workers)
    : source_{stack, spacing.range(band.defocus), band.pitch / stack.pitch},
      block_(block),
      pitch_(band.pitch) {
  const int pitch = band.pitch;
  const convolution::Grid grid(pitch);
  const Size reached = samples_reached(band, blurs);
  const Size surroundings = {kGlintSurroundings, kGlintSurroundings};
  const Rect drawn_on = block.cells(pitch).grown(reached);
  const Rect occupied = stack.cells.find(
      drawn_on.scaled(source_.side), [&](const Cell& cell) { return cell.may_hold(band.defocus); });
  if (occupied.empty()) return;
  // Three more, so that the pixels which anything reaches have all their samples.
  rect_ = Rect{grid.samples_for(block.x), grid.samples_for(block.y)} &
          occupied.cells(source_.side).grown(reached).grown({3, 3});
  const Rect wanted = rect_.grown(reached) & drawn_on;
  ReducedBand reduced = reduce_band(source_, band.outermost(), wanted.grown(surroundings), workers);
  samples_ = std::move(reduced.samples);
  const auto lower = [&](const Rect& square) {
    const std::optional<Sheet>& sheet = samples_->lower;
    return sheet ? std::optional(sheet->defocus.crop(square)) : std::nullopt;
  };
  cells_.emplace(samples_->upper.defocus.crop(wanted), lower, LayerCells::Flat::kNever, spacing,
                 workers);
  layers_ = layers_of(*cells_, pitch, spacing, blurs);
  glints_ = group_glints(source_, reduced.glints, layers_, blurs);

  // A layer's gain is needed wherever its glints reach.
  for (const GlintGroup& group : glints_) {
    const Size margin = group.blur->margin();
    for (const Rect& box : group.boxes)
      layers_[group.layer].reached.push_back(
          box.scaled(pitch).grown(margin).cells(pitch).grown({1, 1}));
  }
}

BlurredBand CoarseBand::blur(const Channels& channels, const Workers& workers) const {
  constexpr Size kSamplesAtOnce = {128, 128};
  BlurredBand band;
  if (layers_.empty()) return band;
  band.grid_ = convolution::Grid(pitch_);
  const int count = static_cast<int>(channels.light.size()) + 1;
  const bool fills_gaps = source_.band.opens_gaps || samples_->empty_space;
  band.samples_ = make_planes(fills_gaps ? 2 * count : count, rect_.transposed());
  band.gains_.resize(layers_.size());
  for (const GlintGroup& group : glints_) band.gains_[group.layer] = Plane(rect_.transposed());
  workers.for_each_of(share_out(rect_, kSamplesAtOnce, {1, 1}),
                      [&](const Rect& tile) { composite(channels, tile, band); });

  const Rect pixels = block_ & rect_.grown({-1, -1}).scaled(pitch_);
  std::vector<Rect> reached;
  for (const Layer& layer : layers_) {
    for (const Rect& box : layer.reached) reached.push_back(box.grown({1, 1}).scaled(pitch_));
  }
  band.reached_ = patches_for(reached, {}, pixels);

  for (const GlintGroup& group : glints_) {
    const Size margin = group.blur->margin();
    reached = group.boxes;
    for (Rect& box : reached) box = box.scaled(pitch_).grown(margin);
    for (const Rect& patch : patches_for(reached, margin, pixels))
      band.glints_.push_back({&group, patch});
  }
  workers.for_each(static_cast<int>(band.glints_.size()), [&](int i) {
    BlurredBand::GlintPatch& patch = band.glints_[i];
    patch.light = blur_glints(source_, *patch.group, patch.rect, channels);
  });
  return band;
}

void CoarseBand::composite(const Channels& channels, const Rect& tile, BlurredBand& band) const {
  const BandSamples& samples = *samples_;
  LayerSource source = {*cells_, [&](const auto&... what) { cut_layer(samples, what...); }};
  if (samples.empty_space) {
    source.empty_space = [&](std::span<const View> to) {
      copy(samples.empty_space->view(), to[0]);
    };
  }
  Planes accumulators = make_planes(static_cast<int>(band.samples_.size()), tile);
  const std::vector<View> planes = crop_all(accumulators, tile);
  for (const View& plane : planes) fill(plane, 0);

  const std::size_t count = channels.light.size() + 1;
  std::vector<Masks> masks;
  blur_layers(source, layers_, channels, tile, [&](int layer, BlurredLayer blurred) {
    blurred.least_known = kLeastKnownInBand;
    lay_over(blurred, Gaps::kLeave, std::span(planes).first(count));
    if (planes.size() > count) lay_over(blurred, Gaps::kFill, std::span(planes).last(count));
    if (!glints_.empty() && layer >= glints_.front().layer) masks.emplace_back(layer, blurred);
  });
  for (std::size_t p = 0; p < planes.size(); ++p)
    convolution::transpose(planes[p], band.samples_[p].crop(tile.transposed()));
  find_gains(masks, tile, band.gains_);
}

void BlurredBand::lay_over(std::span<const View> accumulator) const {
  constexpr int kRowsAtOnce = 16;
  const Rect tile = accumulator[0].rect;
  for (const Rect& rect : reached_) {
    if ((rect & tile).empty()) continue;
    interpolate(grid_, grid_, crop_all(samples_, samples_[0].rect()), rect & tile, kRowsAtOnce,
                [&](std::span<const ConstView> piece) { lay_band_over(piece, accumulator); });
  }
  for (const GlintPatch& patch : glints_) {
    if ((patch.rect & tile).empty()) continue;
    const ConstView gain = gains_[patch.group->layer].view();
    patch.group->blur->scatter(
        patch.light, patch.rect & tile, [&](std::span<const ConstView> light) {
          interpolate(grid_, grid_, {&gain, 1}, light[0].rect, lens::kPiece.y,
                      [&](std::span<const ConstView> factors) {
                        add_light(light, factors[0], accumulator.subspan(1));
                      });
        });
  }
}

}  // namespace phasor::depth
