#include "plugin/ask.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <memory>
#include <mutex>
#include <vector>

#include "pipeline/providers.h"
#include "plugin/color.h"
#include "plugin/drawable.h"
#include "plugin/effects.h"
#include "plugin/ways.h"
#include "ui/dialog.h"

namespace phasor::plugin {
namespace {

using Kind = DepthSource::Kind;

/// GIMP takes a plug-in's calls one at a time, and the dialog makes some from its preview thread.
std::mutex calling_gimp;

/// The map is read when the user first chooses it.
ui::OfferedMap offer(const Target& target, const NamedSource& named) {
  const auto opened = std::make_shared<std::shared_ptr<const pipeline::Depth>>();
  const auto open = [&target, opened, source = named.source]() mutable {
    const std::scoped_lock lock(calling_gimp);
    if (*opened) return *opened;
    if (source.kind == Kind::kFile && !source.checked_file) {
      source.checked_file = std::make_shared<FileDepth>(target.image());
    }
    return *opened = open_depth(target, source);
  };
  const auto open_as_matte = [&target, source = named.source,
                              matte = std::make_shared<std::shared_ptr<const pipeline::Matte>>()] {
    const std::scoped_lock lock(calling_gimp);
    return *matte ? *matte : *matte = open_matte(target, source);
  };
  if (named.source.kind == Kind::kKept) {
    if (named.source.found) return {named.name, open};
    return {named.name, {}, {}, open_as_matte, false};
  }
  if (named.source.kind != Kind::kFile)
    return {named.name, open, {}, open_as_matte, named.is_likely};
  return {named.name, open, [image = target.image()] {
            const std::scoped_lock lock(calling_gimp);
            FileDepth(image).add_as_layer();
          }};
}

/// The depth and the matte that the user chose for an earlier blur, if they are no selection.
std::pair<DepthSource, DepthSource> kept_maps(const std::optional<EarlierBlur>& earlier) {
  std::pair<DepthSource, DepthSource> kept;
  if (!earlier) return kept;
  const pipeline::Scene& scene = earlier->scene;
  if (scene.depth && scene.depth->kind == pipeline::Depth::Kind::kMap)
    kept.first = {.kind = Kind::kKept, .found = scene.depth};
  if (scene.matte && !scene.matte->is_selection)
    kept.second = {.kind = Kind::kKept, .kept_matte = scene.matte};
  return kept;
}

}  // namespace

Question::Question(Item drawable, std::optional<std::vector<NamedSource>> maps)
    : drawable_(drawable),
      earlier_(earlier_blur(drawable)),
      target_(earlier_ ? earlier_->source : drawable),
      maps_(maps ? std::move(*maps) : list_depth_maps(target_)),
      host_{.drawable_name = name_of(drawable),
            .drawable = [this](ui::Output output) { return pixels_for(output); },
            .selection = target_.copy_selection(),
            .ways = ways_to_blur(drawable, earlier_)} {
  if (host_.selection && host_.selection->mask->coverage.extent.empty()) {
    if (!earlier_)
      throw Error(_("The selection lies outside the layer, so there is nothing to blur."));
    host_.selection.reset();
  }
  const bool has_file_depth = !maps_.empty() && maps_.front().source.kind == Kind::kFile;
  const auto [depth, matte] = kept_maps(earlier_);
  if (matte.kept_matte)
    maps_.insert(maps_.begin(), {_("The matte that this blur has kept"), matte});
  if (depth.found) maps_.insert(maps_.begin(), {_("The depth that this blur has kept"), depth});
  for (const NamedSource& map : maps_) host_.depth_maps.push_back(offer(target_, map));

  std::shared_ptr<const pipeline::Depth> kept;
  if (earlier_) {
    host_.kept_selection = selection_in(earlier_->scene);
    if (earlier_->settings.has_depth_source()) kept = earlier_->scene.depth;
  }
  if (!kept && !has_file_depth) return;
  host_.own_depth = [this, kept](settings::DepthSource source) {
    if (kept &&
        (source == settings::DepthSource::kAuto || kept->kind == pipeline::Depth::Kind::kEmbedded))
      return kept;
    const std::scoped_lock lock(calling_gimp);
    return own_depth(target_, source);
  };
}

ui::Drawable Question::pixels_for(ui::Output output) {
  constexpr int kAll = G_MAXINT;
  const std::scoped_lock lock(copying_);
  const Item source = source_for(output, drawable_, earlier_);
  // A merged blur lies under the layer's effects, and any other on top of them.
  const std::pair key(source,
                      output == ui::Output::kMerged ? kAll : left_out_for(output, earlier_));
  auto copy = std::ranges::find(copies_, key, [](const auto& entry) { return entry.first; });
  if (copy == copies_.end()) {
    const std::scoped_lock calling(calling_gimp);
    copy = copies_.emplace(copy, key, Target(source).copy_with_effects(key.second));
  }
  ui::Drawable drawable = copy->second;
  if (output == ui::Output::kNewLayer || (output == ui::Output::kChange && source != drawable_)) {
    drawable.can_grow = true;
    drawable.keeps_alpha = false;
  }
  return drawable;
}

LastValues Question::first_values() const {
  if (!earlier_) {
    LastValues last = last_values(drawable_);
    last.strokes = kept_strokes(drawable_);
    return last;
  }
  const pipeline::Scene& scene = earlier_->scene;
  auto [depth, matte] = kept_maps(earlier_);
  if (scene.depth && scene.depth->kind == pipeline::Depth::Kind::kSelection)
    depth = {Kind::kSelection};
  if (scene.depth && scene.depth->is_found()) depth.found = scene.depth;
  if (scene.matte && scene.matte->is_selection) matte = {Kind::kSelection};
  return {earlier_->settings, depth, std::nullopt, matte, !scene.mask, scene.strokes};
}

ui::Choices Question::choices_for(const LastValues& values) const {
  const auto place_of = [this](const DepthSource& source) -> std::optional<std::size_t> {
    const auto map = std::ranges::find_if(maps_, [&](const NamedSource& named) {
      return named.source.is_same_as(source) && !named.source.kept_matte == !source.kept_matte;
    });
    return map != maps_.end() ? std::optional(map - maps_.begin()) : std::nullopt;
  };
  const bool has_selection = host_.selection || host_.kept_selection;
  ui::Choices choices = {
      .settings = values.settings,
      .keep_selection_sharp = values.depth.kind == Kind::kSelection && has_selection,
      .depth_map = place_of(values.depth),
      .output = values.output,
      .selection_is_matte = values.matte.kind == Kind::kSelection && has_selection,
      .matte = place_of(values.matte),
      .strokes = values.strokes,
      .ignores_selection = values.ignores_selection,
      .takes_new_selection = values.takes_new_selection && host_.selection};
  if (choices.finds_depth()) choices.found = values.depth.found;
  return choices;
}

LastValues Question::values_of(const ui::Choices& choices) const {
  const auto source_of = [this](bool is_selection, std::optional<std::size_t> map) {
    return is_selection ? DepthSource{Kind::kSelection} : map ? maps_[*map].source : DepthSource{};
  };
  LastValues values = {choices.settings,
                       source_of(choices.keep_selection_sharp, choices.depth_map),
                       choices.output,
                       source_of(choices.selection_is_matte, choices.matte),
                       choices.ignores_selection,
                       choices.strokes,
                       choices.takes_new_selection};
  if (way_for(host_, choices).output == ui::Output::kChange) values.output = ui::Output::kChange;
  try {
    values.depth.found = open_drawable(host_, choices).scene.depth;
  } catch (const Error&) {
    return values;  // The user hears of it when the blur is applied.
  }
  return values;
}

std::optional<LastValues> Question::ask(const std::optional<LastValues>& again,
                                        const std::string& notice) {
  const LastValues initial = again ? *again : first_values();
  start_gtk();
  host_.to_screen = screen_transform(drawable_);
  host_.notice = notice.empty() && earlier_ ? earlier_->warning : notice;
  host_.opens_on_subject =
      !again && !earlier_ &&
      (host_.selection ? !initial.had_selection : host_.own_depth && !initial.is_for_this_image);
  host_.adopt = [](GtkWindow* window) {
    const std::scoped_lock lock(calling_gimp);
    keep_above_gimp(window);
  };
  const std::optional<ui::Choices> chosen = ui::run_dialog(host_, choices_for(initial));
  return chosen ? std::optional(values_of(*chosen)) : std::nullopt;
}

std::vector<pipeline::Note> Question::apply(const LastValues& chosen) const {
  check_changeable(drawable_);
  target_.check_unchanged();
  Call call = call_for(drawable_, chosen, earlier_);
  if (!chosen.takes_new_selection) call.kept_selection = host_.kept_selection;
  std::vector<pipeline::Note> notes = plugin::apply(drawable_, call).notes;
  std::erase_if(notes, [](const pipeline::Note& note) {
    return note.topic != pipeline::Note::Topic::kStorage;
  });
  return notes;
}

Call call_for(Item drawable, const LastValues& values, const std::optional<EarlierBlur>& earlier) {
  Call call = {.request = {values.settings},
               .depth = values.depth,
               .matte = values.matte,
               .strokes = values.strokes,
               .ignores_selection = values.ignores_selection,
               .earlier = earlier,
               .is_by_script = false};
  call.output = way_for(ways_to_blur(drawable, earlier), values.output, call.needs_scene()).output;
  return call;
}

}  // namespace phasor::plugin
