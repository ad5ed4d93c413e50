// What libgimp 2.10 and libgimp 3 do differently, but for effects.h. The files beside this one are
// compiled against each, and call the many functions that kept their names directly.
#pragma once

#include <gegl.h>
#include <gtk/gtk.h>

// Some of libgimp's headers do not declare their linkage.
extern "C" {
#include <libgimp/gimp.h>
}

#include <concepts>
#include <functional>
#include <string>
#include <vector>

#include "base/message.h"
#include "base/owners.h"
#include "image/geometry.h"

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

/// From now on GIMP tells the plug-in why it refuses a call, and not the user.
void take_over_errors();
std::string last_refusal();

/// Takes the result of a call that GIMP may refuse, and throws GIMP's reason if it did.
inline void check(bool done) {
  if (!done) throw Error(last_refusal());
}

int id_of(Item item);
/// kNoItem if it has been removed.
Item item_with_id(int id);

std::vector<Image> open_images();
Size canvas_size(Image image);
std::vector<Item> top_layers(Image image);
std::vector<Item> channels(Image image);
std::vector<Item> children(Item group);

/// Where a drawable lies on the canvas.
GeglRectangle bounds(Item drawable);

/// What is highlighted in the Channels dialog, or else in the Layers dialog.
std::vector<Item> active_items(Image image);
void set_active_items(Image image, const std::vector<Item>& items);

std::string text_of(const GimpParasite* parasite);

using LockGetter = std::function<bool(Item)>;

/// Whether an item, or a group around it, has a lock. libgimp tells only of an item's own.
inline bool inherits_lock(Item item, const LockGetter& has_lock) {
  return item != kNoItem && (has_lock(item) || inherits_lock(gimp_item_get_parent(item), has_lock));
}

/// Whether GIMP holds a layer to these, by its own lock or by another item's.
bool position_is_locked(Item layer);
bool alpha_is_locked(Item layer);

/// An image's files, as far as GIMP knows them. Any may be null.
struct ImageFiles {
  /// Only until the image is saved or exported. GIMP 3 has none for one that a script has loaded.
  Ref<GFile> imported;
  Ref<GFile> saved;
  Ref<GFile> exported;
};

ImageFiles files_of(Image image);
/// Opens a local file as a new image that no window shows. Throws Error.
Image load_image(GFile* file);

/// Starts GTK on GIMP's display, with GIMP's theme as far as that is possible.
void start_gtk();
void keep_above_gimp(GtkWindow* window);

/// The profile that the desktop publishes for GIMP's monitor, or null.
Ref<GimpColorProfile> desktop_profile();

/// An image for the plug-in's own use, which it deletes.
class ScratchImage {
 public:
  explicit ScratchImage(Image image) : image_(image) { check(gimp_image_undo_disable(image_)); }
  ScratchImage(const ScratchImage&) = delete;
  ScratchImage& operator=(const ScratchImage&) = delete;
  ~ScratchImage() { gimp_image_delete(image_); }

  Image get() const { return image_; }

 private:
  Image image_;
};

}  // namespace phasor::plugin
