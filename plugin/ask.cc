#include "plugin/ask.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <memory>
#include <mutex>
#include <vector>

#include "pipeline/providers.h"
#include "plugin/apply.h"
#include "plugin/color.h"
#include "plugin/drawable.h"
#include "plugin/effects.h"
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
  if (named.source.kind != Kind::kFile) return {named.name, open, {}, open_as_matte};
  return {named.name, open, [image = target.image()] {
            const std::scoped_lock lock(calling_gimp);
            FileDepth(image).add_as_layer();
          }};
}

}  // namespace

ui::Host host_for(const Target& target, const std::vector<NamedSource>& maps) {
  const Item drawable = target.drawable();
  const Ways ways = ways_to_blur(drawable);
  // A merged blur lies under the earlier effects, and a new effect on top of them.
  const Snapshot under = ways.merged ? target.copy_pixels() : target.copy_with_effects();
  if (under.selection && under.selected.empty()) {
    throw Error(_("The selection lies outside the layer, so there is nothing to blur."));
  }
  const bool either = ways.merged && ways.as_effect;
  const Snapshot on_top = either && has_effects(drawable) ? target.copy_with_effects() : under;

  ui::Host host{name_of(drawable), [=](const ui::Choices& choices) {
                  const bool as_effect = ways.makes_effect(choices.needs_map(), choices.merge);
                  return (as_effect ? on_top : under).to_blur(choices.selects_subject(), as_effect);
                }};
  host.selection = under.selection;
  if (under.selection) host.selection_as_matte = pipeline::matte_from_selection(*under.selection);
  for (const NamedSource& map : maps) host.depth_maps.push_back(offer(target, map));
  if (!maps.empty() && maps.front().source.kind == Kind::kFile) {
    host.own_depth = [&target](settings::DepthSource source) {
      const std::scoped_lock lock(calling_gimp);
      return own_depth(target, source);
    };
  }
  host.offers_merging = either;
  host.merge_note = ways.note;
  if (!ways.merged) {
    host.why_no_map =
        _("A blur around the subject or a selection, or by a depth map, has to be merged.") +
        (' ' + ways.note);
  }
  return host;
}

std::optional<LastValues> ask(const Target& target, const LastValues& initial,
                              const std::string& notice) {
  const bool can_merge = ways_to_blur(target.drawable()).merged;
  const std::vector<NamedSource> maps =
      can_merge ? list_depth_maps(target) : std::vector<NamedSource>();
  ui::Host host = host_for(target, maps);
  start_gtk();
  host.to_screen = screen_transform(target.drawable());
  host.notice = notice;
  host.adopt = [](GtkWindow* window) {
    const std::scoped_lock lock(calling_gimp);
    keep_above_gimp(window);
  };

  ui::Choices first{initial.settings};
  first.merge = initial.merge;
  if (!can_merge) first.settings.set_text("depth-source", "none");
  first.keep_selection_sharp =
      can_merge && initial.depth.kind == Kind::kSelection && host.selection;
  first.selection_is_matte = can_merge && initial.matte.kind == Kind::kSelection && host.selection;
  const auto place_of = [&](const DepthSource& source) {
    const auto map = std::ranges::find(maps, source, &NamedSource::source);
    return map != maps.end() ? std::optional<std::size_t>(map - maps.begin()) : std::nullopt;
  };
  first.depth_map = place_of(initial.depth);
  first.matte = place_of(initial.matte);

  const std::optional<ui::Choices> chosen = ui::run_dialog(host, first);
  if (!chosen) return std::nullopt;
  const DepthSource depth = chosen->keep_selection_sharp ? DepthSource{Kind::kSelection}
                            : chosen->depth_map          ? maps[*chosen->depth_map].source
                                                         : DepthSource{.found = chosen->found};
  const DepthSource matte = chosen->selection_is_matte ? DepthSource{Kind::kSelection}
                            : chosen->matte            ? maps[*chosen->matte].source
                                                       : DepthSource{};
  return LastValues{chosen->settings, depth, chosen->merge, matte};
}

}  // namespace phasor::plugin
