#include "pipeline/proxies.h"

#include <algorithm>
#include <utility>

#include "engine/lamps/clipping.h"
#include "pipeline/depth_stages.h"
#include "pipeline/providers.h"

namespace phasor::pipeline {
namespace {

Pixels sharing(const std::shared_ptr<const Plane>& plane) {
  Pixels pixels = pixels_of(*plane);
  pixels.read = keeping_alive(plane, pixels.read);
  return pixels;
}

Source with_pixels(Source picture, const Pixels& pixels) {
  picture.extent = pixels.extent;
  picture.read = pixels.read;
  return picture;
}

}  // namespace

Source Proxies::photo(const Source& full, Size size, const Workers& workers,
                      const lens::Highlights& highlights) {
  return with_pixels(full, get({highlights}, pixels_of(full), size, workers));
}

depth::DepthMap Proxies::mask(const Scene& full, Size size, const Workers& workers) {
  return at_most({.matte = full.mask}, mask_over(full), size, workers);
}

depth::DepthMap Proxies::at_most(const Key& key, const depth::DepthMap& map, Size size,
                                 const Workers& workers) {
  const Size own = map.extent.size();
  const Pixels reduced = get(key, {map.extent, 1, map.read},
                             {std::min(size.x, own.x), std::min(size.y, own.y)}, workers);
  return {reduced.extent, reduced.read};
}

Scene Proxies::scene(const Scene& full, const Parameters& parameters, Size size,
                     const Workers& workers, const lens::Highlights& highlights) {
  constexpr std::size_t kMostDepths = 3;  // A proxy's, the exact frame's and a view's.

  Scene reduced = reduce(full, parameters, size, workers, highlights);
  const double scale = scale_between(full.photo.extent.size(), size);
  KeptDepth wanted = {{.highlights = highlights, .depth = full.depth, .matte = full.matte},
                      size,
                      for_unpainted_depth(parameters.reduced(scale)),
                      {}};
  if (wanted.parameters.is_even()) return reduced;
  const auto kept = std::ranges::find_if(depths_, [&](const KeptDepth& other) {
    return other.key == wanted.key && other.size == size && other.parameters == wanted.parameters;
  });
  if (kept != depths_.end()) {
    depths_.splice(depths_.begin(), depths_, kept);
  } else {
    // One for a size is enough, and at the full size it takes much memory.
    depths_.remove_if([=](const KeptDepth& other) { return other.size == size; });
    wanted.map = unpainted_depth(wanted.parameters, reduced);
    depths_.push_front(std::move(wanted));
    if (depths_.size() > kMostDepths) depths_.pop_back();
  }
  reduced.unpainted_depth = depths_.front().map;
  return reduced;
}

Scene Proxies::reduce(const Scene& full, const Parameters& parameters, Size size,
                      const Workers& workers, const lens::Highlights& highlights) {
  Scene reduced = full;
  reduced.mask = nullptr;
  if (parameters.lamp_gain > 0 && !survey_)
    survey_ = survey_lamps(full, full.photo.extent, workers);
  reduced.survey = survey_;
  if (size == full.photo.extent.size()) return reduced;
  reduced.photo = photo(full.photo, size, workers, highlights);
  const Rect frame = rescaled(full.picture(), full.photo.extent.size(), size);
  reduced.frame = frame;
  const Rect all = rect_of(size).shifted(-frame.x.begin, -frame.y.begin);

  std::shared_ptr<const Matte> matte = matte_in_use(parameters, full);
  if (matte) {
    matte = std::make_shared<Matte>(
        Matte{at_most({.matte = matte}, matte_over(full, *matte), size, workers), all});
  }
  if (parameters.outline == Parameters::Outline::kMatte) reduced.matte = matte;
  if (parameters.map) {
    const maps::Reading& reading = parameters.map->reading;
    const depth::DepthMap map = at_most({.depth = full.depth, .reading = reading},
                                        depth_over(full, reading), size, workers);
    const std::shared_ptr<Depth> copy = decoded_depth(full.depth->kind, map);
    copy->has_range = true;
    copy->covers = all;
    copy->matte = matte;
    reduced.depth = copy;
  }
  if (parameters.lamp_gain > 0) {
    const Source clipping = lamps::clipping_of(full.photo);
    reduced.clipping =
        with_pixels(clipping, get({.is_clipping = true}, pixels_of(clipping), size, workers));
  }
  return reduced;
}

Pixels Proxies::get(const Key& key, const Pixels& full, Size size, const Workers& workers) {
  // Averaging a copy that is hardly larger than the new one would soften it.
  constexpr double kLeastStep = 1.9;

  if (full.extent.size() == size) return full;
  Pixels nearest = full;
  for (auto copy = copies_.begin(); copy != copies_.end(); ++copy) {
    if (copy->key != key) continue;
    const Size held = copy->plane->rect().size();
    if (held == size) {
      copies_.splice(copies_.begin(), copies_, copy);
      return sharing(copy->plane);
    }
    if (held.x >= kLeastStep * size.x && held.x < nearest.extent.x.size()) {
      nearest = sharing(copy->plane);
    }
  }

  const auto reduced =
      std::make_shared<const Plane>(resample_whole(nearest, size, workers, key.highlights));
  keep({key, reduced});
  return sharing(reduced);
}

void Proxies::keep(Copy copy) {
  // One frame may use this many, and they stay whatever their size.
  constexpr std::size_t kFewest = 8;
  constexpr std::size_t kMostBytes = 256 << 20;

  copies_.push_front(std::move(copy));
  std::size_t count = 0;
  std::size_t bytes = 0;
  copies_.remove_if([&](const Copy& kept) {
    bytes += kept.plane->rect().area() * kept.plane->view().channels * sizeof(float);
    return ++count > kFewest && bytes > kMostBytes;
  });
}

}  // namespace phasor::pipeline
