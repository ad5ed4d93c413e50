#include "engine/depth/composite.h"

#include <algorithm>
#include <future>
#include <iterator>
#include <vector>

#include "engine/depth/enclose.h"
#include "engine/depth/layer.h"

namespace phasor::depth {
namespace {

/// A rectangle of the output in which one layer is blurred.
struct Patch {
  const Layer* layer;
  Rect rect;
};

/// Patches that cover the layer's blurred extent within `block`, the largest first.
std::vector<Patch> patches_of(const Layer& layer, const Rect& block) {
  const Size margin = layer.blur->margin();
  std::vector<Rect> reached;
  for (const Rect& box : layer.stack->layers().at(layer.range.defocus))
    reached.push_back(box.scaled(layer.stack->pitch()).grown(margin));

  // The fixed cost of one more patch, as pixels added to each side of it. Vectors round its width
  // up, and its margin is read but not written, which costs about half as much as its inside.
  const Size overhead = {24 + margin.x / 2, 8 + margin.y / 2};
  // Small blurs are limited by memory bandwidth, and run fastest in patches that fit the cache.
  const auto longest = [](int reach) { return std::max(256, 24 * reach); };
  std::vector<Patch> patches;
  for (const Rect& whole : enclose(block, reached, overhead)) {
    for (const Rect& rect : share_out(whole, {longest(margin.x), longest(margin.y)}, {1, 1}))
      patches.push_back({&layer, rect});
  }
  std::ranges::sort(patches, std::greater(), [](const Patch& p) { return p.rect.area(); });
  return patches;
}

/// The planes that the layers are composited into, and which of the stack's planes they stand for.
struct Accumulator {
  lens::Waveband waveband;
  std::span<const int> light;
  std::span<const View> planes;
};

/// Blurs one patch. Returns the planes of a BlurredLayer in order, on the working grid.
Planes blur_patch(const Patch& patch, const Accumulator& accumulator, const Workers& workers) {
  const LayerStack& stack = *patch.layer->stack;
  const LayerRange& range = patch.layer->range;
  const lens::PlaneBlur& blur = *patch.layer->blur;
  Planes samples;
  const auto gather = [&](const lens::PlaneBlur::Input& input) {
    std::ranges::move(blur.gather(patch.rect, input, workers), std::back_inserter(samples));
  };
  const auto gather_part = [&](Part part, std::span<const int> light, const Rect& extent) {
    gather({static_cast<int>(light.size()) + 1, extent,
            [&](std::span<const View> planes) { cut_layer(stack, range, part, light, planes); },
            stack.pitch(),
            [&](const Rect& rect) { return stack.find(part, range.defocus, rect); }});
  };
  const Rect footprint = patch.rect.grown(blur.margin()).cells(stack.pitch());
  Rect occupied;
  for (const Rect& box : stack.layers().at(range.defocus))
    occupied = hull(occupied, box & footprint);

  gather_part(Part::kLayer, accumulator.light, occupied);
  gather_part(Part::kBehind, range.opens_gaps ? accumulator.light : std::span<const int>(),
              stack.rect());
  if (const std::optional<int> alpha = stack.visible().alpha) {
    const PlaneReader read = [&](std::span<const View> planes) {
      cut_empty_space(stack.visible().light[*alpha].view(), planes[0]);
    };
    gather({1, stack.rect(), read, stack.pitch()});
  }
  return blur.convolve(samples, workers, accumulator.waveband);
}

void lay_patch(const Patch& patch, const Planes& blurred, const Accumulator& accumulator,
               const Workers& workers) {
  const std::size_t count = accumulator.planes.size();
  const auto lay = [&](std::span<const ConstView> views) {
    lay_over({views.first(count), views.subspan(count, patch.layer->range.opens_gaps ? count : 1),
              patch.layer->stack->visible().alpha ? &views.back() : nullptr},
             accumulator.planes);
  };
  patch.layer->blur->scatter(blurred, patch.rect, lay, workers);
}

/// Gives each thread a patch. Patches are blurred in any order, but each is composited only after
/// the earlier ones that it overlaps.
void add_side_by_side(std::span<const Patch> patches, const Accumulator& accumulator,
                      const Workers& workers) {
  std::vector<std::promise<void>> promises(patches.size());
  std::vector<std::shared_future<void>> ended;
  ended.reserve(patches.size());
  for (std::promise<void>& promise : promises) ended.emplace_back(promise.get_future());

  workers.for_each(static_cast<int>(patches.size()), [&](int i) {
    std::promise<void> end = std::move(promises[i]);  // Wakes the others on an exception too.
    const Planes blurred = blur_patch(patches[i], accumulator, workers.alone());
    for (int under = 0; under < i; ++under) {
      if (!(patches[under].rect & patches[i].rect).empty()) ended[under].wait();
    }
    lay_patch(patches[i], blurred, accumulator, workers.alone());
    end.set_value();
  });
}

}  // namespace

void composite(std::span<const Layer> layers, lens::Waveband waveband, std::span<const int> light,
               std::span<const View> planes, const Workers& workers) {
  const Accumulator accumulator = {waveband, light, planes};
  std::vector<Patch> patches;
  for (const Layer& layer : layers)
    std::ranges::copy(patches_of(layer, planes[0].rect), std::back_inserter(patches));

  // A large patch would leave the other threads idle, so all of them work on it together.
  std::int64_t area = 0;
  for (const Patch& patch : patches) area += patch.rect.area();
  const std::int64_t large = std::max<std::int64_t>(area / (3 * workers.count), 128 * 128);
  auto next = patches.begin();
  for (auto patch = next; patch != patches.end(); ++patch) {
    if (patch->rect.area() <= large) continue;
    add_side_by_side({next, patch}, accumulator, workers);
    lay_patch(*patch, blur_patch(*patch, accumulator, workers), accumulator, workers);
    next = patch + 1;
  }
  add_side_by_side({next, patches.end()}, accumulator, workers);
}

}  // namespace phasor::depth
