#include "engine/depth/composite.h"

#include <algorithm>
#include <future>
#include <iterator>
#include <vector>

#include "engine/depth/enclose.h"
#include "engine/depth/slice.h"

namespace phasor::engine {
namespace {

/// A rectangle of the canvas that a slice reaches.
struct Patch {
  const Slice* slice;
  Rect rect;
};

/// Patches that cover all that a slice reaches, the largest first.
std::vector<Patch> patches_of(const Slice& slice, const Rect& block) {
  const Size margin = slice.blur->margin();
  std::vector<Rect> reached;
  for (const Rect& box : slice.scene->slices().at(slice.window.defocus))
    reached.push_back(box.scaled(slice.scene->pitch()).grown(margin));

  // What a patch costs beyond its area: an unfilled ribbon, and about half of its margin.
  const Size overhead = {24 + margin.x / 2, 8 + margin.y / 2};
  // Small blurs are bound by memory, and do best in patches that fit the cache.
  const auto longest = [](int reach) { return std::max(256, 24 * reach); };
  std::vector<Patch> patches;
  for (const Rect& whole : enclose(block, reached, overhead)) {
    for (const Rect& rect : share_out(whole, {longest(margin.x), longest(margin.y)}, {1, 1}))
      patches.push_back({&slice, rect});
  }
  std::ranges::sort(patches, std::greater(), [](const Patch& p) { return p.rect.area(); });
  return patches;
}

/// What is being painted.
struct Canvas {
  Tint tint;
  std::span<const int> light;
  std::span<const View> planes;
};

/// The planes of a BlurredSlice one after another, on the working grid.
Planes blur_patch(const Patch& patch, const Canvas& canvas, const Workers& workers) {
  const Scene& scene = *patch.slice->scene;
  const Window& window = patch.slice->window;
  const PlaneBlur& blur = *patch.slice->blur;
  Planes samples;
  const auto gather = [&](const PlaneBlur::Input& input) {
    std::ranges::move(blur.gather(patch.rect, input, workers), std::back_inserter(samples));
  };
  const auto gather_part = [&](Part part, std::span<const int> light, const Rect& extent) {
    gather({static_cast<int>(light.size()) + 1, extent,
            [&](std::span<const View> planes) { cut_slice(scene, window, part, light, planes); },
            scene.pitch(),
            [&](const Rect& rect) { return scene.find(part, window.defocus, rect); }});
  };
  const Rect footprint = patch.rect.grown(blur.margin()).cells(scene.pitch());
  Rect occupied;
  for (const Rect& box : scene.slices().at(window.defocus))
    occupied = hull(occupied, box & footprint);

  gather_part(Part::kSlice, canvas.light, occupied);
  gather_part(Part::kBehind, window.opens_gaps ? canvas.light : std::span<const int>(),
              scene.rect());
  if (const std::optional<int> alpha = scene.visible().alpha) {
    const PlaneReader read = [&](std::span<const View> planes) {
      cut_empty_space(scene.visible().light[*alpha].view(), planes[0]);
    };
    gather({1, scene.rect(), read, scene.pitch()});
  }
  return blur.convolve(samples, workers, canvas.tint);
}

void lay_patch(const Patch& patch, const Planes& blurred, const Canvas& canvas,
               const Workers& workers) {
  const std::size_t count = canvas.planes.size();
  const auto lay = [&](std::span<const ConstView> views) {
    lay_over({views.first(count), views.subspan(count, patch.slice->window.opens_gaps ? count : 1),
              patch.slice->scene->visible().alpha ? &views.back() : nullptr},
             canvas.planes);
  };
  patch.slice->blur->scatter(blurred, patch.rect, lay, workers);
}

/// A patch to each thread. Any may be blurred at once, but laid only after those under it.
void add_side_by_side(std::span<const Patch> patches, const Canvas& canvas,
                      const Workers& workers) {
  std::vector<std::promise<void>> promises(patches.size());
  std::vector<std::shared_future<void>> ended;
  ended.reserve(patches.size());
  for (std::promise<void>& promise : promises) ended.emplace_back(promise.get_future());

  workers.for_each(static_cast<int>(patches.size()), [&](int i) {
    std::promise<void> end = std::move(promises[i]);  // Wakes the others on an exception too.
    const Planes blurred = blur_patch(patches[i], canvas, {});
    for (int under = 0; under < i; ++under) {
      if (!(patches[under].rect & patches[i].rect).empty()) ended[under].wait();
    }
    lay_patch(patches[i], blurred, canvas, {});
    end.set_value();
  });
}

}  // namespace

void composite(std::span<const Slice> slices, Tint tint, std::span<const int> light,
               std::span<const View> planes, const Workers& workers) {
  const Canvas canvas = {tint, light, planes};
  std::vector<Patch> patches;
  for (const Slice& slice : slices)
    std::ranges::copy(patches_of(slice, planes[0].rect), std::back_inserter(patches));

  // Threads share a patch that would keep the others waiting.
  std::int64_t area = 0;
  for (const Patch& patch : patches) area += patch.rect.area();
  const std::int64_t large = std::max<std::int64_t>(area / (3 * workers.count), 128 * 128);
  auto next = patches.begin();
  for (auto patch = next; patch != patches.end(); ++patch) {
    if (patch->rect.area() <= large) continue;
    add_side_by_side({next, patch}, canvas, workers);
    lay_patch(*patch, blur_patch(*patch, canvas, workers), canvas, workers);
    next = patch + 1;
  }
  add_side_by_side({next, patches.end()}, canvas, workers);
}

}  // namespace phasor::engine
