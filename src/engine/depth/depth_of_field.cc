#include "engine/depth/depth_of_field.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "engine/depth/layer.h"
#include "engine/depth/mirror.h"
#include "engine/depth/outlines.h"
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
constexpr int kMostThreads = 12;

/// The neighbourhood, in pixels, that is read to assign a pixel to its layers.
constexpr int kContext = kWidestOutline + std::max(kMirrorMargin, kCellSide);

constexpr std::size_t kMostBlursKept = 512;

double finest_radius(const lens::Lens& lens) {
  const double stretch = std::sqrt(std::max(lens.aspect, 1 / lens.aspect));
  // A downsampled stack is only enough for radii that are blurred on a coarse grid anyway.
  return std::max(kWidestMargin / (lens.kernel.reach + 0.2), 2 * lens.kernel.working_radius) /
         stretch;
}

/// Composites the layers within `block`, and returns the planes whose indices are in `light`.
Planes composite_block(std::span<const Layer> layers, const LayerStack& fine, const Rect& block,
                       lens::Waveband waveband, std::span<const int> light,
                       const Workers& workers) {
  Planes accumulator = make_planes(static_cast<int>(light.size()) + 1, block);
  workers.for_each(static_cast<int>(accumulator.size()),
                   [&](int p) { fill(accumulator[p].view(), 0); });
  composite(layers, waveband, light, crop_all(accumulator, block), workers.at_most(kMostThreads));
  workers.for_each_of(cut(block & fine.rect(), {kBlock, lens::kPiece.y}), [&](const Rect& piece) {
    std::vector<ConstView> own;
    for (const int p : light) own.push_back(fine.visible().light[p].crop(piece));
    normalize(own, crop_all(accumulator, piece));
  });
  accumulator.erase(accumulator.begin());
  return accumulator;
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
                 : 1) {}

lens::Lens DepthOfField::lens_at(double radius) const {
  lens::Lens lens = lens_;
  lens.radius = radius;
  return lens;
}

Size DepthOfField::spread() const { return lens_at(largest_radius_).margin(); }

Size DepthOfField::margin() const {
  const int context = (kContext + 2) * pitch_;
  return {spread().x + context, spread().y + context};
}

int DepthOfField::region_side() const { return pitch_ == 1 ? kRegion : kReducedRegion * pitch_; }

std::shared_ptr<const lens::PlaneBlur> DepthOfField::blur_for(float defocus) const {
  const std::scoped_lock lock(mutex_);
  if (blurs_.size() > kMostBlursKept) blurs_.clear();
  std::shared_ptr<const lens::PlaneBlur>& blur = blurs_[defocus];
  if (!blur) {
    blur =
        std::make_shared<lens::PlaneBlur>(lens_at(std::abs(defocus)), extent_,
                                          defocus > 0 ? lens::Side::kInFront : lens::Side::kBehind);
  }
  return blur;
}

LayerStack DepthOfField::read_stack(lens::LightReader& light, const DepthMap& map, const Rect& area,
                                    int pitch, const Workers& workers) const {
  const Size reach = lens_at(pitch == 1 ? finest_radius_ : largest_radius_).margin();
  const float nearest = focus_.defocus(1, lens_.radius);
  const Rect wanted = area.grown(reach).cells(pitch);
  // The downsampled stack must cover all that the full-size ones do.
  const int spare = pitch == 1 ? 0 : kCellSide;
  Rect rect = hull(wanted.cells(kCellSide).scaled(kCellSide), wanted.grown({spare, spare}));
  if (!map.continuous) {
    // Only background that is less blurred than the foreground is mirrored. 1.15 allows for one
    // step between layers, which is at most 12%.
    const Size mirrored = lens_at(std::min(1.15 * nearest, finest_radius_)).margin();
    rect = hull(rect, area.grown(mirrored).cells(pitch).grown({kMirrorMargin, kMirrorMargin}))
               .grown({kWidestOutline, kWidestOutline});
  }
  const Rect extent = lens_.border == lens::Border::kContain ? extent_ : rect.scaled(pitch);
  rect = rect & extent.cells(pitch);

  const PlaneReader inside = [&](std::span<const View> planes) {
    read_defocus(map, extent_, focus_, lens_.radius, planes[0]);
  };
  const PlaneReader repeated = [&](std::span<const View> planes) {
    read_repeated(extent_, inside, planes);
  };
  Surface visible = read_surface(light, lens_.border == lens::Border::kWrap ? repeated : inside,
                                 extent, rect, pitch, workers);
  if (!map.continuous) harden_outlines(visible, pitch, workers);
  // A downsampled stack serves large radii only, which leave no detail worth mirroring.
  const bool mirrors = !map.continuous && pitch == 1 && nearest >= kSteep;
  HiddenCells hidden = mirrors ? mirror_behind_outlines(visible, workers) : HiddenCells(rect);
  return {std::move(visible), std::move(hidden), wanted, pitch, spacing_, workers};
}

void DepthOfField::render(const Source& source, const DepthMap& map, const Rect& area,
                          const Sink& sink, const Workers& workers) const {
  const int side = region_side();
  const double pixels = Rect{{0, side}, {0, side}}.grown(margin()).cells(pitch_).area();
  const double bytes = pixels * sizeof(float) * 4 * (color_count(source.model) + 2);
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
    const std::vector<Layer> layers = layers_of(fine, reduced ? &*reduced : nullptr);
    const Planes blurred =
        blur_by_waveband(lens_, source, static_cast<int>(fine.visible().light.size()),
                         [&](lens::Waveband waveband, std::span<const int> planes) {
                           return composite_block(layers, fine, block, waveband, planes, workers);
                         });
    workers.for_each_of(cut(block, {4 * lens::kPiece.x, lens::kPiece.y}), [&](const Rect& piece) {
      const std::vector<ConstView> planes = crop_all(blurred, piece);
      sink(piece, [&](const View& pixels) {
        pack(planes, source.model, lens_.highlights, pixels, source.premultiplied);
      });
    });
  }
}

std::vector<Layer> DepthOfField::layers_of(const LayerStack& fine,
                                           const LayerStack* reduced) const {
  std::vector<Layer> layers;
  for (const LayerStack* stack : {&fine, reduced}) {
    if (stack == nullptr) continue;
    for (const auto& [defocus, boxes] : stack->layers()) {
      const bool large = reduced != nullptr && std::abs(defocus) > finest_radius_;
      if (large == (stack == reduced))
        layers.push_back({stack, spacing_.range(defocus), blur_for(defocus)});
    }
  }
  std::ranges::sort(layers, {}, [](const Layer& layer) { return layer.range.defocus; });
  return layers;
}

}  // namespace phasor::depth
