#include "engine/lens/even_blur.h"

#include <algorithm>
#include <iterator>
#include <utility>
#include <vector>

#include "engine/lens/fringe.h"
#include "engine/lens/light_reader.h"
#include "engine/lens/pixels.h"
#include "image/blocks.h"

namespace phasor::lens {
namespace {

/// A block's side in samples. Its margin is worked twice, so it should be long against the reach;
/// but a small blur is bound by memory, and does best with planes that fit the cache.
int block_side(const convolution::Grid& grid, int threads) {
  const double side =
      std::clamp(32 * grid.margin() / grid.step(), 128.0, threads > 8 ? 384.0 : 512.0);
  return static_cast<int>(side);
}

}  // namespace

EvenBlur::EvenBlur(const Lens& lens, const Rect& extent) : lens_(lens), blur_(lens, extent) {}

void EvenBlur::render(const Source& source, const Rect& area, const Sink& sink,
                      const Workers& workers) const {
  const Size side = {block_side(blur_.x(), workers.count), block_side(blur_.y(), workers.count)};
  const Size pixels = {static_cast<int>(side.x * blur_.x().step()),
                       static_cast<int>(side.y * blur_.y().step())};
  const double samples = (pixels.x + kPiece.x + 2 * blur_.margin().x) / blur_.x().step() *
                         (pixels.y + kPiece.y + 2 * blur_.margin().y) / blur_.y().step();
  const double bytes = samples * sizeof(float) * 3 * (color_count(source.model) + 1);
  for_each_block(
      area, {pixels, kPiece, blur_.margin(), bytes}, workers,
      [&](const Rect& block, const Workers& lent) { render_block(source, block, sink, lent); });
}

void EvenBlur::render_block(const Source& source, const Rect& block, const Sink& sink,
                            const Workers& workers) const {
  LightReader light(source, lens_);
  const Rect footprint = block.grown(blur_.margin());
  const Rect filled = wrapping_of(lens_.border).filled(source.extent, footprint);
  const auto gather = [&](Sign sign) {
    return blur_.gather(block,
                        {light.colors() + 1, filled,
                         [&](std::span<const View> planes) { light.read(sign, planes); }},
                        workers);
  };

  Planes samples = gather(Sign::kPositive);
  const auto [translucent, negative] = light.findings();
  const bool fades_out = lens_.border == Border::kSpread && !source.extent.contains(footprint);
  if (!translucent && !negative && !fades_out) samples.pop_back();
  if (negative) {
    std::ranges::move(gather(Sign::kNegative), std::back_inserter(samples));
    samples.pop_back();
  }
  const Planes blurred = convolve(std::move(samples), source, filled, workers);

  const auto write = [&](std::span<const ConstView> planes) {
    sink(planes[0].rect, [&](const View& pixels) {
      pack(planes, source.model, lens_.highlights, pixels, source.premultiplied);
    });
  };
  blur_.scatter(blurred, block, write, workers);
}

Planes EvenBlur::convolve(Planes samples, const Source& source, const Rect& filled,
                          const Workers& workers) const {
  const auto blur = [&](Waveband waveband, std::span<const int> indices) {
    std::vector<ConstView> views;
    for (const int p : indices) views.push_back(samples[p].view());
    Planes blurred = blur_.convolve(views, workers, waveband);
    if (lens_.border == Border::kContain || lens_.border == Border::kPanorama)
      blur_.renormalize(blurred, filled, workers, waveband);
    return blurred;
  };
  return blur_by_waveband(lens_, source, static_cast<int>(samples.size()), blur);
}

}  // namespace phasor::lens
