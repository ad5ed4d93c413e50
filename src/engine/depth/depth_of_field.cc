#include "engine/depth/depth_of_field.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <optional>

#include "engine/depth/cover.h"
#include "engine/depth/outlines.h"
#include "engine/depth/slice.h"
#include "engine/pixels.h"

namespace phasor::engine {
namespace {

// These bound the working memory. All are in a scene's own pixels.
constexpr int kWidestMargin = 224;
constexpr int kBlock = 1024;
constexpr int kReducedBlock = 512;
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
      ladder_(lens.kernel.edge, lens.radius * focus.defocus(0), lens.radius * focus.defocus(1)),
      // A rounding error's worth more, so that margins hold for the ladder's last rungs.
      largest_radius_(1.0001 * lens.radius * std::max(-focus.defocus(0), focus.defocus(1))),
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
    const Lens lens = lens_at(std::min(ladder_.radius(rung), largest_radius_));
    blur =
        std::make_shared<PlaneBlur>(lens.kernel_within(extent_), lens.radius_x(), lens.radius_y());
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
  const int region_side = pitch_ == 1 ? kBlock : kReducedBlock * pitch_;
  const int tile_side = workers.count > 2 ? 256 : 512;
  for (const Rect& region : share_out(area, {region_side, region_side}, kPiece)) {
    // The reduced scene holds all that the fine ones do, so its findings give all the same planes.
    Light light(source, lens_);
    std::optional<Scene> reduced;
    if (pitch_ > 1) reduced.emplace(read_scene(light, map, region, pitch_, workers));

    for (const Rect& block :
         pitch_ == 1 ? std::vector{region} : share_out(region, {kBlock, kBlock}, kPiece)) {
      const Scene fine = read_scene(light, map, block, 1, workers);
      const std::vector<Rect> tiles = share_out(block, {tile_side, tile_side}, kPiece);
      workers.at_most(kMostThreads).for_each_of(tiles, [&](const Rect& tile) {
        const Planes canvas = composite({fine, reduced ? &*reduced : nullptr}, tile);
        const std::vector<ConstView> planes = crop_all(canvas, tile);
        sink(tile, [&](const View& pixels) {
          pack(std::span(planes).subspan(1), source.model, lens_.highlights, pixels);
        });
      });
    }
  }
}

Planes DepthOfField::composite(const Scenes& scenes, const Rect& tile) const {
  Planes canvas = make_planes(static_cast<int>(scenes.fine.visible().light.size()) + 1, tile);
  for (Plane& plane : canvas) fill(plane.view(), 0);

  std::map<float, const Scene*> slices;
  for (const Scene* scene : {&scenes.fine, scenes.reduced}) {
    if (scene == nullptr) continue;
    for (const auto& [rung, boxes] : scene->slices()) {
      const bool large = pitch_ > 1 && ladder_.radius(rung) > finest_radius_;
      if (large == (scene == scenes.reduced)) slices[rung] = scene;
    }
  }
  for (const auto& [rung, scene] : slices) add_slice(*scene, rung, crop_all(canvas, tile));

  const Rect inside = tile & scenes.fine.rect();
  if (!inside.empty())
    finish_canvas(crop_all(scenes.fine.visible().light, inside), crop_all(canvas, inside));
  return canvas;
}

void DepthOfField::add_slice(const Scene& scene, float rung, std::span<const View> canvas) const {
  const std::shared_ptr<const PlaneBlur> blur = blur_for(rung);
  const Size margin = blur->margin();
  const std::vector<Rect>& boxes = scene.slices().at(rung);
  std::vector<Rect> reached;
  for (const Rect& box : boxes) reached.push_back(box.scaled(scene.pitch()).grown(margin));

  const int planes = static_cast<int>(canvas.size());
  // Behind the focus, what is farther is more blurred, and spreads behind the slice by itself.
  const bool opens_gaps = rung > 0;
  for (const Rect& rect : cover(canvas[0].rect, reached, {12 + margin.x / 2, 8 + margin.y / 2})) {
    const auto blurred = [&](Part part, int count, const Rect& extent) {
      const PlaneReader read = [&](std::span<const View> views) {
        cut_slice(scene, rung, part, views);
      };
      return blur->convolve(blur->gather(rect, {count, extent, read, scene.pitch()}));
    };
    Rect occupied;
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      if (!(reached[i] & rect).empty()) occupied = hull(occupied, boxes[i]);
    }
    Planes both = blurred(Part::kSlice, planes, occupied);
    std::ranges::move(blurred(Part::kBehind, opens_gaps ? planes : 1, scene.rect()),
                      std::back_inserter(both));
    blur->scatter(both, rect, [&](std::span<const ConstView> views) {
      lay_over(views.first(planes), views.subspan(planes), canvas);
    });
  }
}

}  // namespace phasor::engine
