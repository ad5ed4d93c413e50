// Puts a blur into a layer of its own, which remembers how it was made.
#pragma once

#include <optional>
#include <string>

#include "pipeline/parameters.h"
#include "plugin/target.h"

namespace phasor::plugin {

/// What such a layer remembers. It is saved in the XCF file.
struct LayerRecipe {
  std::string preset;
  std::string scene;
  Item source = kNoItem;  ///< The layer that was blurred.
};

/// Nothing for any other drawable, or if the image no longer has the source.
std::optional<LayerRecipe> recipe_of(Item drawable);

/// Blurs the target, whose pixels `drawable` has. The new layer goes above it, or in place of one
/// that is `redone`, and is mixed like that. Makes one undo step, or throws Error and leaves the
/// image as it was.
void add_blurred_layer(const Target& target, const ui::Drawable& drawable,
                       const pipeline::Parameters& parameters, const LayerRecipe& recipe,
                       Item redone = kNoItem);

}  // namespace phasor::plugin
