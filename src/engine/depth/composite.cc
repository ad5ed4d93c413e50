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
  for (const Rect& box : slice.scene->slices().at(slice.rung))
    reached.push_back(box.scaled(slice.scene->pitch()).grown(margin));

  // What a patch costs beyond its area: an unfilled strip, and about half of its margin.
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

/// The slice's `planes`, then those of what lies behind it, blurred on the working grid.
Planes blur_patch(const Patch& patch, int planes, const Workers& workers) {
  const Scene& scene = *patch.slice->scene;
  const PlaneBlur& blur = *patch.slice->blur;
  const float rung = patch.slice->rung;
  const auto blurred = [&](Part part, int count, const Rect& extent) {
    const PlaneReader read = [&](std::span<const View> views) {
      cut_slice(scene, rung, part, views);
    };
    return blur.convolve(blur.gather(patch.rect, {count, extent, read, scene.pitch()}, workers),
                         workers);
  };
  const Rect footprint = patch.rect.grown(blur.margin()).cells(scene.pitch());
  Rect occupied;
  for (const Rect& box : scene.slices().at(rung)) occupied = hull(occupied, box & footprint);

  // Behind the focus, what is farther is more blurred, and spreads behind the slice by itself.
  // The first rungs in front open gaps too narrow to see.
  const bool opens_gaps = rung > 3;
  Planes both = blurred(Part::kSlice, planes, occupied);
  std::ranges::move(blurred(Part::kBehind, opens_gaps ? planes : 1, scene.rect()),
                    std::back_inserter(both));
  return both;
}

void lay_patch(const Patch& patch, const Planes& blurred, std::span<const View> canvas,
               const Workers& workers) {
  const auto lay = [&](std::span<const ConstView> views) {
    lay_over(views.first(canvas.size()), views.subspan(canvas.size()), canvas);
  };
  patch.slice->blur->scatter(blurred, patch.rect, lay, workers);
}

/// A patch to each thread. Any may be blurred at once, but laid only after those under it.
void add_side_by_side(std::span<const Patch> patches, std::span<const View> canvas,
                      const Workers& workers) {
  std::vector<std::promise<void>> promises(patches.size());
  std::vector<std::shared_future<void>> ended;
  ended.reserve(patches.size());
  for (std::promise<void>& promise : promises) ended.emplace_back(promise.get_future());

  workers.for_each(static_cast<int>(patches.size()), [&](int i) {
    std::promise<void> end = std::move(promises[i]);  // Wakes the others on an exception too.
    const Planes blurred = blur_patch(patches[i], static_cast<int>(canvas.size()), {});
    for (int under = 0; under < i; ++under) {
      if (!(patches[under].rect & patches[i].rect).empty()) ended[under].wait();
    }
    lay_patch(patches[i], blurred, canvas, {});
    end.set_value();
  });
}

}  // namespace

void composite(std::span<const Slice> slices, std::span<const View> canvas,
               const Workers& workers) {
  std::vector<Patch> patches;
  for (const Slice& slice : slices)
    std::ranges::copy(patches_of(slice, canvas[0].rect), std::back_inserter(patches));

  // Threads share a patch that would keep the others waiting.
  std::int64_t area = 0;
  for (const Patch& patch : patches) area += patch.rect.area();
  const std::int64_t large = std::max<std::int64_t>(area / (3 * workers.count), 128 * 128);
  auto next = patches.begin();
  for (auto patch = next; patch != patches.end(); ++patch) {
    if (patch->rect.area() <= large) continue;
    add_side_by_side({next, patch}, canvas, workers);
    lay_patch(*patch, blur_patch(*patch, static_cast<int>(canvas.size()), workers), canvas,
              workers);
    next = patch + 1;
  }
  add_side_by_side({next, patches.end()}, canvas, workers);
}

}  // namespace phasor::engine
