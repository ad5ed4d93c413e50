#include "ui/host.h"

#include <glib/gi18n-lib.h>

#include "base/message.h"

namespace phasor::ui {

void to_srgb_screen(const Babl* format, const float* pixels, std::span<std::uint32_t> shown) {
  babl_process(babl_fish(format, babl_format("cairo-ARGB32")), pixels, shown.data(),
               std::ssize(shown));
}

std::string obstacle(const Host& host, const Choices& choices) {
  if (!choices.needs_map()) return {};
  if (!host.why_no_map.empty()) return host.why_no_map;
  if (choices.keep_selection_sharp) {
    if (host.selection) return {};
    return _("Nothing is selected. Cancel, select what is to stay sharp, and come back.");
  }
  if (!choices.depth_map || choices.depth_map < host.depth_maps.size()) return {};
  return _("There is no depth map. Cancel, add one with File > Open as Layers, and come back.");
}

Drawable open_drawable(const Host& host, const Choices& choices) {
  if (const std::string why = obstacle(host, choices); !why.empty()) throw Error(why);
  Drawable drawable = host.drawable(choices);
  if (choices.keep_selection_sharp) {
    drawable.scene.depth = host.selection;
  } else if (choices.depth_map) {
    drawable.scene.depth = host.depth_maps[*choices.depth_map].open();
  } else if (choices.finds_depth()) {
    drawable.scene.depth = choices.found;
  }
  if (choices.selection_is_matte) drawable.scene.matte = host.selection_as_matte;
  if (choices.matte) drawable.scene.matte = host.depth_maps[*choices.matte].open_as_matte();
  return drawable;
}

}  // namespace phasor::ui
