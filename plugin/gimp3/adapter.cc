#include "plugin/adapter.h"

#include <libgimp/gimpui.h>

namespace phasor::plugin {
namespace {

/// Takes over an array that ends with a null.
template <typename Result, typename T>
std::vector<Result> list(T** array) {
  const Owned<T*> owner(array);
  std::vector<Result> result;
  while (array != nullptr && *array != nullptr) result.emplace_back(*array++);
  return result;
}

template <typename T>
std::vector<const T*> null_terminated(const std::vector<Item>& items) {
  std::vector<const T*> result;
  result.reserve(items.size() + 1);
  for (T* item : items) result.push_back(item);
  result.push_back(nullptr);
  return result;
}

}  // namespace

void take_over_errors() {
  gimp_plug_in_set_pdb_error_handler(gimp_get_plug_in(), GIMP_PDB_ERROR_HANDLER_PLUGIN);
}

std::string last_refusal() { return gimp_pdb_get_last_error(gimp_get_pdb()); }

int id_of(Item item) { return gimp_item_get_id(item); }
Item item_with_id(int id) { return gimp_item_get_by_id(id); }

std::vector<Image> open_images() { return list<Image>(gimp_get_images()); }

Size canvas_size(Image image) {
  return {gimp_image_get_width(image), gimp_image_get_height(image)};
}

std::vector<Item> top_layers(Image image) { return list<Item>(gimp_image_get_layers(image)); }
std::vector<Item> channels(Image image) { return list<Item>(gimp_image_get_channels(image)); }
std::vector<Item> children(Item group) { return list<Item>(gimp_item_get_children(group)); }

GeglRectangle bounds(Item drawable) {
  GeglRectangle place{0, 0, gimp_drawable_get_width(drawable), gimp_drawable_get_height(drawable)};
  gimp_drawable_get_offsets(drawable, &place.x, &place.y);
  return place;
}

std::vector<Item> active_items(Image image) {
  const std::vector<Item> active = list<Item>(gimp_image_get_selected_channels(image));
  return active.empty() ? list<Item>(gimp_image_get_selected_layers(image)) : active;
}

void set_active_items(Image image, const std::vector<Item>& items) {
  if (items.empty()) return;
  if (gimp_item_is_layer(items.front())) {
    gimp_image_set_selected_layers(image, null_terminated<GimpLayer>(items).data());
  } else {
    gimp_image_set_selected_channels(image, null_terminated<GimpChannel>(items).data());
  }
}

std::string text_of(const GimpParasite* parasite) {
  guint32 size = 0;
  const auto* data = static_cast<const char*>(gimp_parasite_get_data(parasite, &size));
  return {data, size};
}

bool position_is_locked(Item layer) { return inherits_lock(layer, gimp_item_get_lock_position); }
bool alpha_is_locked(Item layer) { return inherits_lock(layer, gimp_layer_get_lock_alpha); }

ImageFiles files_of(Image image) {
  return {Ref<GFile>(gimp_image_get_imported_file(image)),
          Ref<GFile>(gimp_image_get_xcf_file(image)),
          Ref<GFile>(gimp_image_get_exported_file(image))};
}

Image load_image(GFile* file) {
  GimpImage* image = gimp_file_load(GIMP_RUN_NONINTERACTIVE, file);
  check(image != nullptr);
  return image;
}

void start_gtk() { gimp_ui_init("phasor-bokeh"); }

void keep_above_gimp(GtkWindow* window) { gimp_window_set_transient(window); }

Ref<GimpColorProfile> desktop_profile() {
  GdkMonitor* monitor = gdk_display_get_monitor(gdk_display_get_default(), gimp_monitor_number());
  return Ref<GimpColorProfile>(monitor == nullptr ? nullptr
                                                  : gimp_monitor_get_color_profile(monitor));
}

}  // namespace phasor::plugin
