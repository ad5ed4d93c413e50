// Everything in which libgimp 2.10 and libgimp 3 differ. The files beside this one are compiled
// against each, and call the many functions that kept their names directly.
#pragma once

#include <gegl.h>
#include <gtk/gtk.h>

// Some of libgimp's headers do not declare their linkage.
extern "C" {
#include <libgimp/gimp.h>
}

#include <concepts>
#include <string>
#include <vector>

#include "gegl/owners.h"
#include "settings/settings.h"
#include "ui/raster.h"

namespace phasor::plugin {

#if GIMP_MAJOR_VERSION >= 3

template <typename T>
concept ItemClass = std::same_as<T, GimpItem> || std::same_as<T, GimpDrawable> ||
    std::same_as<T, GimpLayer> || std::same_as<T, GimpChannel> || std::same_as<T, GimpLayerMask> ||
    std::same_as<T, GimpSelection>;

/// Passes for any class of item, as an ID does in 2.10. GIMP checks the class on every call.
class Item {
 public:
  constexpr Item() = default;
  template <ItemClass T>
  Item(T* item) : item_(item) {}

  template <ItemClass T>
  operator T*() const {
    return static_cast<T*>(item_);
  }
  bool operator==(const Item&) const = default;

 private:
  void* item_ = nullptr;
};

using Image = GimpImage*;
inline constexpr Item kNoItem;

#else

using Item = gint32;
using Image = gint32;
inline constexpr Item kNoItem = -1;

#endif

int id_of(Item item);

std::vector<Image> open_images();
ui::Size canvas_size(Image image);
std::vector<Item> top_layers(Image image);
std::vector<Item> channels(Image image);
std::vector<Item> children(Item group);

/// Where a drawable lies on the canvas.
GeglRectangle bounds(Item drawable);

/// What is highlighted in the Channels dialog, or else in the Layers dialog.
std::vector<Item> active_items(Image image);
void set_active_items(Image image, const std::vector<Item>& items);

std::string text_of(const GimpParasite* parasite);

/// Whether GIMP can keep a blur of this drawable editable.
bool takes_effects(Item drawable);
/// Throws settings::Error.
void add_effect(Item layer, const settings::Settings& settings);

/// Starts GTK on GIMP's display, with GIMP's theme as far as that is possible.
void start_gtk();
void keep_above_gimp(GtkWindow* window);

/// The profile that the desktop publishes for GIMP's monitor, or null.
Ref<GimpColorProfile> desktop_profile();

}  // namespace phasor::plugin
