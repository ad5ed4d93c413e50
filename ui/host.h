// What passes between the dialog and the program around it.
#pragma once

#include <gtk/gtk.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "gegl/buffers.h"
#include "models/store.h"
#include "pipeline/scene.h"
#include "settings/settings.h"

namespace phasor::ui {

/// The layer, mask or channel to blur, and how the host will put the result into it.
struct Drawable {
  /// One that takes all of a result. `buffer` has its corner at (0, 0), and `scene` keeps it alive.
  explicit Drawable(GeglBuffer* buffer)
      : pixels(buffer),
        scene{.photo = op::source_of(buffer), .to_srgb = op::srgb_converter(buffer)},
        seen(scene.photo.extent) {}

  /// The pixels that change, if the result has those bounds.
  Rect changed_by(const Rect& bounds) const { return limit.value_or(bounds); }

  GeglBuffer* pixels;
  pipeline::Scene scene;
  Rect seen;                  ///< The part that the blur takes for the whole picture.
  std::optional<Rect> limit;  ///< Nothing beyond this changes.
  /// If set, how much of the result each pixel takes.
  std::shared_ptr<const pipeline::Depth> mask;
  bool keeps_alpha = false;  ///< Only the colours change.
};

/// The functions may be slow, and may throw an Error, which the user gets to read.
struct OfferedMap {
  std::string name;
  std::function<std::shared_ptr<const pipeline::Depth>()> open;  ///< Gives the same every time.
  /// Only the depth in the photo's own file has this.
  std::function<void()> add_as_layer = {};
  /// The same pixels as a matte. All but the depth in the photo's file have this.
  std::function<std::shared_ptr<const pipeline::Matte>()> open_as_matte = {};
};

/// The selection goes before a depth map, and both before `depth-source` or a shape in the
/// settings.
struct Choices {
  settings::Settings settings;
  bool keep_selection_sharp = false;
  std::optional<std::size_t> depth_map = {};  ///< Its place in the host's list.
  bool merge = false;                         ///< Counts only if the host offers merging.
  /// What has been found for `depth-source`, if that counts.
  std::shared_ptr<const pipeline::Depth> found = {};
  // At most one of these two is set.
  bool selection_is_matte = false;
  std::optional<std::size_t> matte = {};  ///< Its place in the host's list of maps.

  bool finds_depth() const {
    return !keep_selection_sharp && !depth_map && settings.has_depth_source();
  }
  bool has_matte() const { return selection_is_matte || matte; }
  bool needs_map() const {
    return keep_selection_sharp || depth_map || finds_depth() || has_matte();
  }
  /// Whether the selection marks the subject, and so does not limit the blur.
  bool selects_subject() const { return keep_selection_sharp || selection_is_matte; }

  bool operator==(const Choices&) const = default;
};

/// Converts pixels in a float format to cairo's ARGB32 in the monitor's colours.
using ToScreen = std::function<void(const Babl*, const float*, std::span<std::uint32_t>)>;

/// A ToScreen for an sRGB monitor. The format tells the pixels' colour space.
void to_srgb_screen(const Babl* format, const float* pixels, std::span<std::uint32_t> shown);

/// While the dialog runs, all pixels stay as they are.
struct Host {
  std::string drawable_name;
  /// What OK would work on, without its depth. It is quick, and any thread may call it.
  std::function<Drawable(const Choices&)> drawable;
  std::shared_ptr<const pipeline::Depth> selection = {};  ///< Null if nothing is selected.
  std::shared_ptr<const pipeline::Matte> selection_as_matte = {};
  /// Only background threads call their functions, and the next one.
  std::vector<OfferedMap> depth_maps = {};
  /// The depth in the photo's file, as DepthFinders wants it for that source. Empty if it has none.
  std::function<std::shared_ptr<const pipeline::Depth>(settings::DepthSource)> own_depth = {};
  models::Store models = {};
  /// Whether the user chooses between merging and a layer effect. A map leaves no choice.
  bool offers_merging = false;
  /// What to know about merging: what else it does, or why it is the only way, or impossible.
  std::string merge_note = {};
  std::string why_no_map = {};  ///< If set, the host can blur by neither a map nor the selection.
  ToScreen to_screen = to_srgb_screen;
  std::function<void(GtkWindow*)> adopt = {};  ///< Ties the window to the host's, before it shows.
  std::string notice = {};  ///< Shown as the dialog opens: why the last OK failed.
};

/// What the host lacks for these choices, in words for the user, or nothing.
std::string obstacle(const Host& host, const Choices& choices);

/// With the matte and the depth that are chosen, which it opens; or with no depth, while that is
/// still to be found. Throws Error, also for an obstacle.
Drawable open_drawable(const Host& host, const Choices& choices);

}  // namespace phasor::ui
