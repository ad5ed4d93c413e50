#include "plugin/depth_maps.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <array>

#include "gegl/maps.h"
#include "pipeline/estimates.h"
#include "pipeline/providers.h"
#include "pipeline/thumbnail.h"
#include "plugin/drawable.h"
#include "plugin/effects.h"
#include "plugin/progress_bar.h"

namespace phasor::plugin {
namespace {

/// Only its name tells a depth map from another photo.
bool is_named_as_depth(const std::string& name) {
  const std::string folded = Owned<char>(g_utf8_casefold(name.c_str(), -1)).get();
  const std::string translated = Owned<char>(g_utf8_casefold(_("Depth"), -1)).get();
  return std::ranges::any_of(
      std::array<std::string, 3>{"depth", "dispar", translated},
      [&](const std::string& word) { return folded.find(word) != std::string::npos; });
}

void add(std::vector<NamedSource>& list, const std::string& name, Item drawable) {
  list.push_back({name, {DepthSource::Kind::kDrawable, drawable}, is_named_as_depth(name)});
}

void add_layers(std::vector<NamedSource>& list, const std::string& prefix,
                const std::vector<Item>& layers) {
  for (const Item layer : layers) {
    const std::string name = prefix + name_of(layer);
    add(list, name, layer);
    if (const Item mask = gimp_layer_get_mask(layer); mask != kNoItem) {
      add(list, message(_("%s (mask)"), name.c_str()), mask);
    }
    if (gimp_item_is_group(layer)) add_layers(list, prefix, children(layer));
  }
}

/// A copy of a drawable as the user sees it, with its colours and alpha. One that covers the
/// target's canvas stays in its place; the blur stretches any other.
Ref<GeglBuffer> copy_map(const Target& target, Item map, const char* if_gone) {
  if (map == kNoItem || !gimp_item_is_valid(map)) throw Error(if_gone);
  Ref<GeglBuffer> copy = copy_with_effects(map, Overflow::kCut);
  const GeglRectangle from = bounds(map);
  const GeglRectangle& to = target.place();
  const Size size{from.width, from.height};
  const bool covers_canvas =
      gimp_item_get_image(map) == target.image() && size == canvas_size(target.image());
  if (!covers_canvas || size == Size{to.width, to.height}) return copy;
  return window_on(copy.get(), {to.x - from.x, to.y - from.y, to.width, to.height});
}

}  // namespace

std::vector<NamedSource> list_depth_maps(const Target& target) {
  std::vector<NamedSource> list;
  if (FileDepth::exists(target.image())) {
    list.push_back({_("The depth in the photo's file"), {DepthSource::Kind::kFile}});
  }
  std::vector<Image> images = open_images();
  // NOLINTNEXTLINE(modernize-use-ranges): clang 14 cannot compile that with GCC's library.
  std::stable_partition(images.begin(), images.end(),
                        [&](Image image) { return image == target.image(); });
  for (const auto& image : images) {
    const Owned<char> title(gimp_image_get_name(image));
    const std::string prefix = image == target.image() ? "" : message("%s › ", title.get());
    add_layers(list, prefix, top_layers(image));
    for (const Item channel : channels(image)) {
      add(list, message(_("%s (channel)"), (prefix + name_of(channel)).c_str()), channel);
    }
  }
  for (NamedSource& map : list) {
    const Item item = map.source.drawable;
    if (item != kNoItem && gimp_item_get_image(item) != target.image()) map.is_likely = false;
  }
  std::erase_if(list, [&](const auto& map) { return map.source.drawable == target.drawable(); });
  return list;
}

std::shared_ptr<const pipeline::Depth> open_depth(const Target& target, const DepthSource& source) {
  if (source.kind == DepthSource::Kind::kDrawable) {
    return pipeline::depth_from_map(
        op::raw_map(copy_map(target, source.drawable,
                             _("The depth map is no longer there, or belongs to another image."))
                        .get()));
  }
  if (source.kind == DepthSource::Kind::kKept) return source.found;
  if (source.kind != DepthSource::Kind::kFile) return nullptr;
  if (!source.checked_file) return FileDepth(target.image()).depth_over(target);
  const std::shared_ptr<pipeline::Depth> depth = source.checked_file->depth_over(target);
  if (std::string text = source.checked_file->warning(); !text.empty()) depth->warnings = {text};
  source.checked_file->keep_in_image();
  return depth;
}

std::shared_ptr<const pipeline::Matte> open_matte(const Target& target, const DepthSource& source) {
  if (source.kind != DepthSource::Kind::kDrawable) return source.kept_matte;
  return pipeline::matte_from_map(
      op::raw_map(copy_map(target, source.drawable,
                           _("The matte is no longer there, or belongs to another image."))
                      .get()));
}

std::shared_ptr<const pipeline::Depth> own_depth(const Target& target,
                                                 settings::DepthSource source) {
  const bool has_choice = source == settings::DepthSource::kAuto;
  if (has_choice && !FileDepth::exists(target.image())) return nullptr;
  const auto file = std::make_shared<FileDepth>(target.image());
  if (has_choice && !file->misfit().empty()) throw Error(file->misfit());
  return open_depth(target, {DepthSource::Kind::kFile, kNoItem, file});
}

std::shared_ptr<const pipeline::Depth> find_depth(const Target& target,
                                                  const pipeline::Scene& scene,
                                                  const settings::Settings& settings) {
  const auto estimated = [&] {
    const std::string wish = settings.text("depth-model");
    const Workers workers = op::gegl_workers();
    models::Estimator estimator(models::Store().find(wish), workers.count);
    const ProgressBar bar(_("Estimating depth"));
    models::Tensor map = estimator.estimate(pipeline::thumbnail_of(scene, workers),
                                            {.progress = gimp_progress_update});
    estimator.release();
    return pipeline::depth_from_estimate(std::move(map), estimator.model(), wish);
  };
  const settings::DepthSource source = settings.depth_source();
  return pipeline::find_depth(source, {[&] { return own_depth(target, source); }, estimated});
}

}  // namespace phasor::plugin
