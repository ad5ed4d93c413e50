#include "engine/depth/depth_of_field.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "engine/blocks.h"
#include "engine/depth/composite.h"
#include "engine/depth/outlines.h"
#include "engine/depth/slice.h"
#include "engine/pixels.h"

namespace phasor::engine {
namespace {

// These bound the working memory. All are in a scene's own pixels.
constexpr int kWidestMargin = 224;
constexpr int kBlock = 1024;
constexpr int kRegion = 640;
constexpr int kMostThreads = 12;

constexpr std::size_t kMostBlursKept = 512;

double finest_radius(const Lens& lens) {
  const double stretch = std::sqrt(std::max(lens.aspect, 1 / lens.aspect));
  // Larger pixels can feed only a coarse grid.
  return std::max(kWidestMargin / (lens.kernel.reach + 0.2), 2 * lens.kernel.working_radius) /
         stretch;
}

}  // namespace

DepthOfField::DepthOfField(const Lens& lens, const Focus& focus, const Rect& extent)
    : lens_(lens),
      focus_(focus),
      extent_(extent),
      ladder_(lens.kernel.edge, focus.defocus(0, lens.radius), focus.defocus(1, lens.radius)),
      largest_radius_(std::max(-focus.defocus(0, lens.radius), focus.defocus(1, lens.radius))),
      finest_radius_(std::min(finest_radius(lens), largest_radius_)),
      pitch_(finest_radius_ < largest_radius_
                 ? static_cast<int>(std::ceil(largest_radius_ / finest_radius_))
                 : 1) {}

Lens DepthOfField::lens_at(double radius) const {
  Lens lens = lens_;
  lens.radius = radius;
  return lens;
}

Size DepthOfField::spread() const { return lens_at(largest_radius_).margin(); }

Size DepthOfField::margin() const {
  const int apron = (kOutlineApron + 2) * pitch_;
  return {spread().x + apron, spread().y + apron};
}

std::shared_ptr<const PlaneBlur> DepthOfField::blur_for(float rung) const {
  const std::scoped_lock lock(mutex_);
  if (blurs_.size() > kMostBlursKept) blurs_.clear();
  std::shared_ptr<const PlaneBlur>& blur = blurs_[rung];
  if (!blur) {
    blur = std::make_shared<PlaneBlur>(lens_at(ladder_.radius(rung)), extent_,
                                       rung > 0 ? Side::kInFront : Side::kBehind);
  }
  return blur;
}

Scene DepthOfField::read_scene(Light& light, const DepthMap& map, const Rect& area, int pitch,
                               const Workers& workers) const {
  const Size reach = lens_at(pitch == 1 ? finest_radius_ : largest_radius_).margin();
  Rect rect = area.grown(reach).cells(pitch).grown({kOutlineApron, kOutlineApron});
  const Rect extent = lens_.border == Border::kContain ? extent_ : rect.scaled(pitch);
  rect = rect & extent.cells(pitch);

  const PlaneReader inside = [&](std::span<const View> planes) {
    read_defocus(map, extent_, focus_, lens_.radius, planes[0]);
  };
  const PlaneReader repeated = [&](std::span<const View> planes) {
    read_repeated(extent_, inside, planes);
  };
  return {survey(light, lens_.border == Border::kWrap ? repeated : inside, extent, rect, pitch,
                 workers),
          pitch, ladder_, workers};
}

void DepthOfField::render(const Source& source, const DepthMap& map, const Rect& area,
                          const Sink& sink, const Workers& workers) const {
  const int side = kRegion * pitch_;
  const double pixels = Rect{{0, side}, {0, side}}.grown(margin()).cells(pitch_).area();
  const double bytes = pixels * sizeof(float) * 4 * (color_count(source.model) + 2);
  for_each_block(area, {{side, side}, kPiece, margin(), pitch_ == 1 ? bytes : 2 * bytes}, workers,
                 [&](const Rect& region, const Workers& lent) {
                   render_region(source, map, region, sink, lent);
                 });
}

void DepthOfField::render_region(const Source& source, const DepthMap& map, const Rect& region,
                                 const Sink& sink, const Workers& workers) const {
  // The reduced scene holds all that the fine ones do, so its findings give all the same planes.
  Light light(source, lens_);
  std::optional<Scene> reduced;
  if (pitch_ > 1) reduced.emplace(read_scene(light, map, region, pitch_, workers));

  for (const Rect& block :
       pitch_ == 1 ? std::vector{region} : share_out(region, {kBlock, kBlock}, kPiece)) {
    const Scene fine = read_scene(light, map, block, 1, workers);
    Planes canvas = paint(fine, reduced ? &*reduced : nullptr, block, workers);
    workers.for_each_of(cut(block, {4 * kPiece.x, kPiece.y}), [&](const Rect& piece) {
      if (const Rect inside = piece & fine.rect(); !inside.empty())
        finish_canvas(crop_all(fine.visible().light, inside), crop_all(canvas, inside));
      const std::vector<ConstView> planes = crop_all(std::as_const(canvas), piece);
      sink(piece, [&](const View& pixels) {
        pack(std::span(planes).subspan(1), source.model, lens_.highlights, pixels,
             source.premultiplied);
      });
    });
  }
}

Planes DepthOfField::paint(const Scene& fine, const Scene* reduced, const Rect& block,
                           const Workers& workers) const {
  Planes canvas = make_planes(static_cast<int>(fine.visible().light.size()) + 1, block);
  workers.for_each(static_cast<int>(canvas.size()), [&](int p) { fill(canvas[p].view(), 0); });

  std::vector<Slice> slices;
  for (const Scene* scene : {&fine, reduced}) {
    if (scene == nullptr) continue;
    for (const auto& [rung, boxes] : scene->slices()) {
      const bool large = reduced != nullptr && ladder_.radius(rung) > finest_radius_;
      if (large == (scene == reduced)) slices.push_back({scene, rung, blur_for(rung)});
    }
  }
  std::ranges::sort(slices, {}, &Slice::rung);
  composite(slices, crop_all(canvas, block), workers.at_most(kMostThreads));
  return canvas;
}

}  // namespace phasor::engine
