// libgimpui-2.0 would bring GTK 2 into the process, so this stands in for what the dialog needs
// of it.
#include "plugin/adapter.h"

#include <glib/gi18n-lib.h>

#ifdef GDK_WINDOWING_X11
#include <gdk/gdkx.h>
#endif

#include <algorithm>
#include <string_view>

namespace phasor::plugin {
namespace {

/// Calls one of the functions that return an array of IDs, and its length through a last argument.
std::vector<gint32> list(auto function, auto... arguments) {
  int count = 0;
  const Owned<gint32> ids(function(arguments..., &count));
  return {ids.get(), ids.get() + count};
}

/// Whether any of the items, or of their children, is chained to others and locked in place.
bool lock_the_chain(const std::vector<Item>& items) {
  return std::ranges::any_of(items, [](Item item) {
    if (gimp_item_get_linked(item)) return gimp_item_get_lock_position(item) != FALSE;
    return gimp_item_is_group(item) && lock_the_chain(children(item));
  });
}

/// GIMP's themes are made for GTK 2, so only their lightness can be followed.
void follow_theme() {
  const Owned<char> name(gimp_gimprc_query("theme"));
  const std::string_view theme = name ? name.get() : "Dark";
  if (theme == "System") return;
  g_object_set(gtk_settings_get_default(), "gtk-application-prefer-dark-theme",
               theme == "Dark" || theme == "Gray", nullptr);
}

}  // namespace

void take_over_errors() { gimp_plugin_set_pdb_error_handler(GIMP_PDB_ERROR_HANDLER_PLUGIN); }
std::string last_refusal() { return gimp_get_pdb_error(); }

int id_of(Item item) { return item; }
Item item_with_id(int id) { return gimp_item_is_valid(id) ? id : kNoItem; }

std::vector<Image> open_images() { return list(gimp_image_list); }
Size canvas_size(Image image) { return {gimp_image_width(image), gimp_image_height(image)}; }
std::vector<Item> top_layers(Image image) { return list(gimp_image_get_layers, image); }
std::vector<Item> channels(Image image) { return list(gimp_image_get_channels, image); }
std::vector<Item> children(Item group) { return list(gimp_item_get_children, group); }

GeglRectangle bounds(Item drawable) {
  GeglRectangle place{0, 0, gimp_drawable_width(drawable), gimp_drawable_height(drawable)};
  gimp_drawable_offsets(drawable, &place.x, &place.y);
  return place;
}

std::vector<Item> active_items(Image image) {
  for (const Item item :
       {gimp_image_get_active_channel(image), gimp_image_get_active_layer(image)}) {
    if (item != kNoItem) return {item};
  }
  return {};
}

void set_active_items(Image image, const std::vector<Item>& items) {
  for (const Item item : items) {
    (gimp_item_is_layer(item) ? gimp_image_set_active_layer : gimp_image_set_active_channel)(image,
                                                                                             item);
  }
}

std::string text_of(const GimpParasite* parasite) {
  return {static_cast<const char*>(gimp_parasite_data(parasite)),
          static_cast<std::size_t>(gimp_parasite_data_size(parasite))};
}

// A group does not pass on these locks in 2.10, but the chain passes on that of the position.
bool position_is_locked(Item layer) {
  if (gimp_item_get_lock_position(layer)) return true;
  const Image image = gimp_item_get_image(layer);
  return gimp_item_get_linked(layer) &&
         (lock_the_chain(top_layers(image)) || lock_the_chain(channels(image)) ||
          lock_the_chain(list(gimp_image_get_vectors, image)));
}

bool alpha_is_locked(Item layer) { return gimp_layer_get_lock_alpha(layer); }

ImageFiles files_of(Image image) {
  const auto take = [](char* given) {
    const Owned<char> uri(given);
    return Ref<GFile>(uri ? g_file_new_for_uri(uri.get()) : nullptr);
  };
  return {take(gimp_image_get_imported_uri(image)), take(gimp_image_get_xcf_uri(image)),
          take(gimp_image_get_exported_uri(image))};
}

Image load_image(GFile* file) {
  const char* path = g_file_peek_path(file);
  const Image image = gimp_file_load(GIMP_RUN_NONINTERACTIVE, path, path);
  check(image != -1);
  return image;
}

void start_gtk() {
  // The dialog can open a second time, and GDK would leak its list of backends.
  static bool started = false;
  if (started) return;
  // Only a window of the same system can be kept above GIMP's, and GTK 2 knows no Wayland.
  gdk_set_allowed_backends("x11,*");
  if (gimp_display_name() != nullptr) g_setenv("DISPLAY", gimp_display_name(), TRUE);
  if (!gtk_init_check(nullptr, nullptr)) throw Error(_("There is no display to open."));
  gdk_set_program_class(gimp_wm_class());
  gtk_window_set_default_icon_name("gimp");
  follow_theme();
  started = true;
}

void keep_above_gimp(GtkWindow* window) {
#ifdef GDK_WINDOWING_X11
  GdkDisplay* display = gdk_display_get_default();
  const auto handle = static_cast<guint32>(gimp_progress_get_window_handle());
  if (GDK_IS_X11_DISPLAY(display) && handle != 0) {
    const Ref<GdkWindow> parent(gdk_x11_window_foreign_new_for_display(display, handle));
    if (parent) {
      gtk_widget_realize(GTK_WIDGET(window));
      GdkWindow* own = gtk_widget_get_window(GTK_WIDGET(window));
      gdk_window_set_transient_for(own, parent.get());
      gdk_x11_window_set_user_time(own, gimp_user_time());
      return;
    }
  }
#endif
  gtk_window_set_keep_above(window, TRUE);
}

Ref<GimpColorProfile> desktop_profile() {
  // The names that "ICC Profiles in X" gives to the root window's properties.
  const int monitor = gimp_monitor_number();
  const std::string name = monitor > 0 ? message("_ICC_PROFILE_%d", monitor) : "_ICC_PROFILE";
  constexpr gulong kMostBytes = 64 << 20;
  int size = 0;
  guchar* data = nullptr;
  gdk_property_get(gdk_get_default_root_window(), gdk_atom_intern(name.c_str(), FALSE), GDK_NONE, 0,
                   kMostBytes, FALSE, nullptr, nullptr, &size, &data);
  const Owned<guchar> owner(data);
  return Ref<GimpColorProfile>(
      size > 0 ? gimp_color_profile_new_from_icc_profile(data, size, nullptr) : nullptr);
}

}  // namespace phasor::plugin
