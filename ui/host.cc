#include "ui/host.h"

#include <glib/gi18n-lib.h>

#include "base/message.h"

namespace phasor::ui {

bool is_effect(const Host& host, const Choices& choices) {
  return !choices.needs_map() &&
         (host.output == Output::kEffect || (host.output == Output::kEither && !choices.merge));
}

const Subject& subject_for(const Host& host, const Choices& choices) {
  return host.with_effects && is_effect(host, choices) ? *host.with_effects : host.subject;
}

std::string obstacle(const Host& host, const Choices& choices) {
  if (!choices.needs_map()) return {};
  if (host.output == Output::kEffect) {
    return _("A blur around a selection or by a depth map has to be merged.") +
           (' ' + host.merge_note);
  }
  if (choices.keep_selection_sharp) {
    if (host.subject.selection != nullptr) return {};
    return _("Nothing is selected. Cancel, select what is to stay sharp, and come back.");
  }
  if (choices.depth_map < host.depth_maps.size()) return {};
  return _("There is no depth map. Cancel, add one with File > Open as Layers, and come back.");
}

Order order_for(const Host& host, const Choices& choices) {
  if (const std::string why = obstacle(host, choices); !why.empty()) throw Error(why);
  GeglBuffer* depth = nullptr;
  if (choices.keep_selection_sharp) {
    depth = host.subject.selection;
  } else if (choices.depth_map) {
    depth = host.depth_maps[*choices.depth_map].open().buffer;
  }
  return make_order(subject_for(host, choices), choices.settings, depth, is_effect(host, choices));
}

}  // namespace phasor::ui
