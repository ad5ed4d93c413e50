#include "plugin/ask.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <memory>
#include <mutex>
#include <vector>

#include "plugin/apply.h"
#include "plugin/color.h"
#include "plugin/depth_maps.h"
#include "plugin/drawable.h"
#include "plugin/effects.h"
#include "plugin/file_depth.h"
#include "ui/dialog.h"

namespace phasor::plugin {
namespace {

using Kind = DepthSource::Kind;

/// GIMP takes a plug-in's calls one at a time, and the dialog makes some from its preview thread.
std::mutex calling_gimp;

struct OpenedMap {
  Ref<GeglBuffer> buffer;
  ui::OpenMap map;
};

OpenedMap open_map(const Target& target, const DepthSource& source) {
  OpenedMap opened;
  if (source.kind == Kind::kDrawable) {
    opened.buffer = copy_depth_map(target, source.drawable);
    opened.map = {opened.buffer.get()};
    return opened;
  }
  const FileDepth depth(target.image());
  opened.buffer = depth.map_for(target);
  opened.map = {opened.buffer.get(), depth.warning(), depth.is_coarse(), depth.focus_in(target)};
  return opened;
}

/// The map is read when the user first chooses it.
ui::DepthMap offer(const Target& target, const NamedSource& named) {
  const auto open = [&target, source = named.source, opened = std::make_shared<OpenedMap>()] {
    const std::scoped_lock lock(calling_gimp);
    if (!opened->buffer) *opened = open_map(target, source);
    return opened->map;
  };
  if (named.source.kind != Kind::kFile) return {named.name, open};
  return {named.name, open, [image = target.image()] {
            const std::scoped_lock lock(calling_gimp);
            FileDepth(image).add_as_layer();
          }};
}

ui::Host host_for(Target& target, const std::vector<NamedSource>& maps, const Ways& ways) {
  const Item drawable = target.drawable();
  const bool only_effect = ways.output == ui::Output::kEffect;
  ui::Host host{name_of(drawable), only_effect ? target.copy_with_effects() : target.copy_pixels()};
  if (host.subject.selection != nullptr && gegl_rectangle_is_empty(&host.subject.selected)) {
    throw Error(_("The selection lies outside the layer, so there is nothing to blur."));
  }
  if (ways.output == ui::Output::kEither && has_effects(drawable)) {
    host.with_effects = target.copy_with_effects();
  }
  for (const NamedSource& map : maps) host.depth_maps.push_back(offer(target, map));
  host.output = ways.output;
  host.merge_note = ways.note;
  return host;
}

}  // namespace

std::optional<LastValues> ask(Target& target, const LastValues& initial,
                              const std::string& notice) {
  const Ways ways = ways_to_blur(target.drawable());
  const bool can_merge = ways.output != ui::Output::kEffect;
  const std::vector<NamedSource> maps =
      can_merge ? list_depth_maps(target) : std::vector<NamedSource>();
  ui::Host host = host_for(target, maps, ways);
  start_gtk();
  host.to_screen = screen_transform(target.drawable());
  host.notice = notice;
  host.adopt = [](GtkWindow* window) {
    const std::scoped_lock lock(calling_gimp);
    keep_above_gimp(window);
  };

  ui::Choices first{initial.settings};
  first.merge = initial.merge;
  first.keep_selection_sharp =
      can_merge && initial.depth.kind == Kind::kSelection && host.subject.selection != nullptr;
  if (const auto map = std::ranges::find(maps, initial.depth, &NamedSource::source);
      map != maps.end()) {
    first.depth_map = map - maps.begin();
  }

  const std::optional<ui::Choices> chosen = ui::run_dialog(host, first);
  if (!chosen) return std::nullopt;
  const DepthSource depth = chosen->keep_selection_sharp ? DepthSource{Kind::kSelection}
                            : chosen->depth_map          ? maps[*chosen->depth_map].source
                                                         : DepthSource{};
  return LastValues{chosen->settings, depth, chosen->merge};
}

}  // namespace phasor::plugin
