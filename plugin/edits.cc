#include "plugin/edits.h"

#include "plugin/drawable.h"

namespace phasor::plugin {
namespace {

void without_feathering(const auto& select) {
  gimp_context_push();
  gimp_context_set_feather(FALSE);
  select();
  gimp_context_pop();
}

}  // namespace

SelectionAside::SelectionAside(Image image, const std::optional<Rect>& only) : image_(image) {
  if (!only && gimp_selection_is_empty(image)) return;
  active_ = active_items(image);
  channel_ = gimp_selection_save(image);
  check(channel_ != kNoItem && gimp_selection_none(image));
  if (!only) return;
  without_feathering([&] {
    gimp_image_select_rectangle(image, GIMP_CHANNEL_OP_REPLACE, only->x.begin, only->y.begin,
                                only->x.size(), only->y.size());
  });
}

SelectionAside::~SelectionAside() {
  if (channel_ == kNoItem) return;
  without_feathering([this] { gimp_image_select_item(image_, GIMP_CHANNEL_OP_REPLACE, channel_); });
  gimp_image_remove_channel(image_, channel_);
  set_active_items(image_, active_);
}

void replace_layer(Item old, Item layer) {
  const Image image = gimp_item_get_image(old);
  const std::string name = name_of(old);
  const guint tattoo = gimp_item_get_tattoo(old);
  insert_above(layer, old);
  check(gimp_image_remove_layer(image, old) && gimp_item_set_name(layer, name.c_str()) &&
        gimp_item_set_tattoo(layer, tattoo));
  set_active_items(image, {layer});
}

}  // namespace phasor::plugin
