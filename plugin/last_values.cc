#include "plugin/last_values.h"

#include <memory>
#include <string>

#include "settings/error.h"
#include "settings/preset_format.h"

namespace phasor::plugin {
namespace {

constexpr const char* kSettings = "phasor-last-settings";
constexpr const char* kMerge = "phasor-last-merge";
constexpr const char* kDepth = "phasor-last-depth-map";

using Parasite = std::unique_ptr<GimpParasite, FreeWith<gimp_parasite_free>>;

Parasite parasite(const char* name, guint32 flags, const std::string& text) {
  return Parasite(gimp_parasite_new(name, flags, text.size(), text.data()));
}

std::string take_text(GimpParasite* found) {
  return found == nullptr ? "" : text_of(Parasite(found).get());
}

}  // namespace

void remember(const Target& target, const ui::Choices& choices, GeglBuffer* map) {
  const std::string preset = settings::format_preset(choices.settings);
  const std::string depth = std::to_string(target.id_behind(map));
  gimp_attach_parasite(parasite(kSettings, GIMP_PARASITE_PERSISTENT, preset).get());
  gimp_attach_parasite(parasite(kMerge, GIMP_PARASITE_PERSISTENT, choices.merge ? "1" : "0").get());
  gimp_image_attach_parasite(target.image(), parasite(kDepth, 0, depth).get());
}

ui::Choices last_values(const Target& target, const std::vector<ui::DepthMap>& depth_maps) {
  ui::Choices choices;
  try {
    choices.settings = settings::parse_preset(take_text(gimp_get_parasite(kSettings)));
  } catch (const settings::Error&) {
    choices.settings = {};  // The first run, or the values of a newer version.
  }
  choices.merge = take_text(gimp_get_parasite(kMerge)) == "1";
  const std::string depth = take_text(gimp_image_get_parasite(target.image(), kDepth));
  const auto was_used = [&](GeglBuffer* map) {
    return map != nullptr && std::to_string(target.id_behind(map)) == depth;
  };
  choices.keep_selection_sharp = was_used(target.subject().selection);
  for (std::size_t i = 0; i < depth_maps.size(); ++i) {
    if (was_used(depth_maps[i].open().buffer)) choices.depth_map = i;
  }
  return choices;
}

}  // namespace phasor::plugin
