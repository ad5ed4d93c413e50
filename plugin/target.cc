#include "plugin/target.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <string>

#include "settings/error.h"

namespace phasor::plugin {
namespace {

struct Named {
  Item item;
  std::string name;
};

std::string name_of(Item item) { return Owned<char>(gimp_item_get_name(item)).get(); }

void list_layers(const std::vector<Item>& layers, std::vector<Named>& list) {
  for (const Item layer : layers) {
    list.push_back({layer, name_of(layer)});
    if (const Item mask = gimp_layer_get_mask(layer); mask != kNoItem) {
      list.push_back({mask, settings::message(_("%s (mask)"), name_of(layer).c_str())});
    }
    if (gimp_item_is_group(layer)) list_layers(children(layer), list);
  }
}

std::vector<Named> drawables_of(Image image) {
  std::vector<Named> list;
  list_layers(top_layers(image), list);
  for (const Item channel : channels(image)) {
    list.push_back({channel, settings::message(_("%s (channel)"), name_of(channel).c_str())});
  }
  return list;
}

Ref<GeglBuffer> whole(Item item) {
  Ref<GeglBuffer> buffer(gimp_drawable_get_buffer(item));
  if (!buffer) throw settings::Error(_("A layer was removed before it could be read."));
  return buffer;
}

}  // namespace

Target::Target(Item drawable)
    : drawable_(drawable), image_(gimp_item_get_image(drawable)), bounds_(bounds(drawable)) {
  subject_.pixels = keep(drawable, whole(drawable));
  if (!gimp_selection_is_empty(image_)) {
    const Item selection = gimp_image_get_selection(image_);
    subject_.selection = keep(selection, in_place(selection));
    GeglRectangle area{};
    if (gimp_drawable_mask_intersect(drawable, &area.x, &area.y, &area.width, &area.height)) {
      subject_.selected = area;
    }
  }
  if (gimp_item_is_layer(drawable)) {
    subject_.keeps_alpha = gimp_layer_get_lock_alpha(drawable);
    subject_.can_grow = !subject_.keeps_alpha && !gimp_item_get_lock_position(drawable) &&
                        !gimp_layer_is_floating_sel(drawable);
  }
}

GeglBuffer* Target::open_depth_map(Item map) {
  const GeglRectangle place = bounds(map);
  const ui::Size size{place.width, place.height};
  const bool covers_canvas = gimp_item_get_image(map) == image_ && size == canvas_size(image_);
  const bool matches_target = size == ui::size_of(subject_.pixels);
  return keep(map, covers_canvas && !matches_target ? in_place(map) : whole(map));
}

std::vector<ui::DepthMap> Target::open_depth_maps() {
  std::vector<Image> images = open_images();
  std::stable_partition(images.begin(), images.end(),
                        [this](Image image) { return image == image_; });
  std::vector<ui::DepthMap> maps;
  for (const auto& image : images) {
    const Owned<char> title(gimp_image_get_name(image));
    const std::string prefix = image == image_ ? "" : std::string(title.get()) + " › ";
    for (const auto& [item, name] : drawables_of(image)) {
      if (item == drawable_) continue;
      maps.push_back({prefix + name, [map = open_depth_map(item)] { return ui::OpenMap{map}; }});
    }
  }
  return maps;
}

int Target::id_behind(GeglBuffer* buffer) const {
  for (const auto& [id, kept] : buffers_) {
    if (kept.get() == buffer) return id;
  }
  return -1;
}

Ref<GeglBuffer> Target::in_place(Item item) const {
  const GeglRectangle place = bounds(item);
  return Ref<GeglBuffer>(
      GEGL_BUFFER(g_object_new(GEGL_TYPE_BUFFER, "source", whole(item).get(), "shift-x",
                               bounds_.x - place.x, "shift-y", bounds_.y - place.y, "x", 0, "y", 0,
                               "width", bounds_.width, "height", bounds_.height, nullptr)));
}

GeglBuffer* Target::keep(Item item, Ref<GeglBuffer> buffer) {
  return buffers_.emplace_back(id_of(item), std::move(buffer)).second.get();
}

}  // namespace phasor::plugin
