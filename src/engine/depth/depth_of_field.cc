#include "engine/depth/depth_of_field.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

#include "engine/depth/coarse_band.h"
#include "engine/depth/cut.h"
#include "engine/depth/mirror.h"
#include "engine/depth/outlines.h"
#include "engine/depth/splits.h"
#include "engine/lens/fringe.h"
#include "engine/lens/pixels.h"
#include "image/blocks.h"

namespace phasor::depth {
namespace {

// These bound the working memory. Lengths are in a stack's own pixels.
constexpr int kWidestMargin = 224;
constexpr int kBlock = 1024;
constexpr int kRegion = 640;
constexpr int kReducedRegion = 512;

/// The neighbourhood, in pixels, that is read to assign a pixel to its layers.
constexpr int kContext = kWidestOutline + std::max(kMirrorMargin, kCellSide);

double finest_radius(const lens::Lens& lens) {
  const double stretch = std::sqrt(std::max(lens.aspect, 1 / lens.aspect));
  // A downsampled stack is only enough for radii that are blurred on a coarse grid anyway.
  return std::max(kWidestMargin / (lens.kernel.reach + 0.6), 2 * lens.kernel.working_radius) /
         stretch;
}

/// Lays the layers that a stack has on its own pixels.
void lay_layers(const LayerStack& stack, std::span<const Layer> layers, const Channels& channels,
                std::span<const View> accumulator) {
  LayerSource source = {stack.cells, [&](const auto&... what) { cut_layer(stack, what...); }};
  if (const std::optional<int> alpha = stack.visible.alpha) {
    source.empty_space = [&stack, alpha](std::span<const View> planes) {
      cut_empty_space(stack.visible.light[*alpha].view(), planes[0]);
    };
  }
  const auto lay = [&](int, const BlurredLayer& layer) {
    lay_over(layer, Gaps::kFill, accumulator);
  };
  blur_layers(source, layers, channels, accumulator[0].rect, lay);
}

}  // namespace

DepthOfField::DepthOfField(const lens::Lens& lens, const Focus& focus, const Rect& extent)
    : lens_(lens),
      focus_(focus),
      extent_(extent),
      spacing_(lens.kernel.edge, focus.defocus(0, lens.radius), focus.defocus(1, lens.radius)),
      largest_radius_(std::max(-focus.defocus(0, lens.radius), focus.defocus(1, lens.radius))),
      finest_radius_(std::min(finest_radius(lens), largest_radius_)),
      pitch_(finest_radius_ < largest_radius_
                 ? static_cast<int>(std::ceil(largest_radius_ / finest_radius_))
                 : 1),
      bands_(divide_into_bands(spacing_, lens, pitch_ > 1 ? finest_radius_ : HUGE_VAL, pitch_)),
      sharpest_(spacing_.within(std::ranges::find(bands_, 1, &Band::pitch)->defocus)),
      blurs_(lens, extent) {}

Size DepthOfField::reach(bool is_large) const {
  Size reach;
  for (const Band& band : bands_) {
    if (band.is_large && !is_large) continue;
    const double radius = std::min<double>(std::abs(band.outermost()), largest_radius_);
    const Size own = band.pitch == 1 ? blurs_.margin(radius, 1) : margin_of(band, blurs_);
    reach = {std::max(reach.x, own.x), std::max(reach.y, own.y)};
  }
  return reach;
}

Size DepthOfField::spread() const { return blurs_.margin(largest_radius_, 1); }

Size DepthOfField::margin() const {
  const int context = (kContext + 2) * pitch_;
  return {reach(true).x + context, reach(true).y + context};
}

int DepthOfField::region_side() const { return pitch_ == 1 ? kRegion : kReducedRegion * pitch_; }

LayerStack DepthOfField::read_stack(lens::LightReader& light, const DepthMap& map, const Rect& area,
                                    int pitch, const Workers& workers) const {
  const float nearest = focus_.defocus(1, lens_.radius);
  const Rect wanted = area.grown(reach(pitch > 1)).cells(pitch);
  // The downsampled stack must cover all that the full-size ones do.
  const int spare = pitch == 1 ? 0 : kCellSide;
  Rect rect = hull(wanted.cells(kCellSide).scaled(kCellSide), wanted.grown({spare, spare}));
  if (!map.continuous) {
    // Only background that is less blurred than the foreground is mirrored.
    Size mirrored = blurs_.margin(std::min(nearest + 1.0, finest_radius_), 1);
    for (const Band& band : bands_) {
      if (band.pitch == 1 || band.is_large || band.defocus.nearest < -nearest) continue;
      const Size own = margin_of(band, blurs_);
      mirrored = {std::max(mirrored.x, own.x), std::max(mirrored.y, own.y)};
    }
    rect = hull(rect, area.grown(mirrored).cells(pitch).grown({kMirrorMargin, kMirrorMargin}))
               .grown({kWidestOutline, kWidestOutline});
  }
  const lens::Wrapping wrapping = wrapping_of(lens_.border);
  const Rect extent = lens_.border == lens::Border::kSpread
                          ? rect.scaled(pitch)
                          : wrapping.filled(extent_, rect.scaled(pitch));
  rect = rect & extent.cells(pitch);

  const PlaneReader inside = [&](std::span<const View> planes) {
    read_defocus(map, extent_, focus_, lens_.radius, planes[0]);
  };
  const PlaneReader repeated = [&](std::span<const View> planes) {
    read_repeated(extent_, inside, planes);
  };
  const Splits splits(light.source(), map, lens_, focus_);
  Surface visible =
      read_surface(light, wrapping.x ? repeated : inside, splits, extent, rect, pitch, workers);
  HiddenCells hidden(rect);
  if (pitch == 1) splits.separate(visible, hidden, workers);
  if (!map.continuous) harden_outlines(visible, pitch, workers);
  // A downsampled stack serves large radii only, which leave no detail worth mirroring.
  const bool mirrors = !map.continuous && pitch == 1 && nearest >= kSteep;
  if (mirrors) mirror_behind_outlines(visible, hidden, workers);
  // The downsampled stack has no layers of its own.
  const LayerSpacing& spacing = pitch == 1 ? sharpest_ : spacing_.within({1, 0});
  return {std::move(visible), std::move(hidden), wanted, pitch, spacing, workers};
}

void DepthOfField::render(const Source& source, const DepthMap& map, const Rect& area,
                          const Sink& sink, const Workers& workers) const {
  const int side = region_side();
  const double pixels = Rect{{0, side}, {0, side}}.grown(margin()).cells(pitch_).area();
  const double bytes = pixels * sizeof(float) * 2 * (color_count(source.model) + 3);
  for_each_block(area, {{side, side}, lens::kPiece, margin(), pitch_ == 1 ? bytes : 2 * bytes},
                 workers, [&](const Rect& region, const Workers& lent) {
                   render_region(source, map, region, sink, lent);
                 });
}

void DepthOfField::render_region(const Source& source, const DepthMap& map, const Rect& region,
                                 const Sink& sink, const Workers& workers) const {
  // The downsampled stack is read first and covers every block. So `light` knows by then whether
  // alpha and negative colours occur, and all stacks get the same planes.
  lens::LightReader light(source, lens_);
  std::optional<LayerStack> reduced;
  if (pitch_ > 1) reduced.emplace(read_stack(light, map, region, pitch_, workers));

  for (const Rect& block :
       pitch_ == 1 ? std::vector{region} : share_out(region, {kBlock, kBlock}, lens::kPiece)) {
    const LayerStack fine = read_stack(light, map, block, 1, workers);
    render_block(fine, reduced ? &*reduced : nullptr, source, block, sink, workers);
  }
}

void DepthOfField::render_block(const LayerStack& fine, const LayerStack* reduced,
                                const Source& source, const Rect& block, const Sink& sink,
                                const Workers& workers) const {
  const int count = static_cast<int>(fine.visible.light.size());
  std::vector<std::optional<CoarseBand>> coarse(bands_.size());
  std::map<lens::Waveband, std::vector<BlurredBand>> blurred;
  for (std::size_t i = 0; i < bands_.size(); ++i) {
    const Band& band = bands_[i];
    if (band.pitch > 1)
      coarse[i].emplace(band.is_large ? *reduced : fine, band, block, spacing_, blurs_, workers);
    for (const lens::Waveband waveband : lens_.wavebands(color_count(source.model))) {
      const std::vector<int> light = planes_in(waveband, source, count);
      blurred[waveband].push_back(coarse[i] ? coarse[i]->blur({waveband, light}, workers)
                                            : BlurredBand());
    }
  }

  const std::vector<Layer> layers = layers_of(fine.cells, 1, sharpest_, blurs_);
  workers.for_each_of(cut(block, lens::kPiece), [&](const Rect& tile) {
    const auto composite = [&](lens::Waveband waveband, std::span<const int> light) {
      Planes accumulator = make_planes(static_cast<int>(light.size()) + 1, tile);
      const std::vector<View> planes = crop_all(accumulator, tile);
      for (const View& plane : planes) fill(plane, 0);
      for (std::size_t i = 0; i < bands_.size(); ++i) {
        coarse[i] ? blurred.at(waveband)[i].lay_over(planes)
                  : lay_layers(fine, layers, {waveband, light}, planes);
      }
      if (const Rect inside = tile & fine.cells.rect(); !inside.empty()) {
        std::vector<ConstView> own;
        for (const int p : light) own.push_back(fine.visible.light[p].crop(inside));
        normalize(own, crop_all(accumulator, inside));
      }
      accumulator.erase(accumulator.begin());
      return accumulator;
    };
    const Planes result = blur_by_waveband(lens_, source, count, composite);
    sink(tile, [&](const View& pixels) {
      pack(crop_all(result, tile), source.model, lens_.highlights, pixels, source.premultiplied);
    });
  });
}

}  // namespace phasor::depth
