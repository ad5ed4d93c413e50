// Scopes around a change to an image. Their constructors throw Error.
#pragma once

#include <optional>
#include <vector>

#include "plugin/adapter.h"

namespace phasor::plugin {

/// All that happens while this lives is undone as one.
class UndoStep {
 public:
  explicit UndoStep(Image image) : image_(image) { check(gimp_image_undo_group_start(image_)); }
  UndoStep(const UndoStep&) = delete;
  UndoStep& operator=(const UndoStep&) = delete;
  ~UndoStep() { gimp_image_undo_group_end(image_); }

 private:
  Image image_;
};

/// Keeps the user's selection in a channel for a while, because GIMP would limit the change to it.
/// Meanwhile `only` is selected, which is on the canvas, or else nothing.
class SelectionAside {
 public:
  explicit SelectionAside(Image image, const std::optional<Rect>& only = {});
  SelectionAside(const SelectionAside&) = delete;
  SelectionAside& operator=(const SelectionAside&) = delete;
  ~SelectionAside();

 private:
  Image image_;
  std::vector<Item> active_;
  Item channel_ = kNoItem;  ///< None if there was nothing to do.
};

inline void insert_above(Item layer, Item other) {
  const Image image = gimp_item_get_image(other);
  check(gimp_image_insert_layer(image, layer, Item(gimp_item_get_parent(other)),
                                gimp_image_get_item_position(image, other)));
}

/// Puts a layer that is in no stack yet in the place of another, with its name and its tattoo.
void replace_layer(Item old, Item layer);

}  // namespace phasor::plugin
