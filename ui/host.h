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
#include "pipeline/providers.h"
#include "pipeline/scene.h"
#include "settings/settings.h"

namespace phasor::ui {

/// The layer, mask or channel to blur, and how the host will put the result into it.
struct Drawable {
  /// One that takes all of a result. `buffer` has its corner at (0, 0), and `scene` keeps it alive.
  explicit Drawable(GeglBuffer* buffer)
      : pixels(buffer),
        scene{.photo = op::source_of(buffer), .to_srgb = op::srgb_converter(buffer)} {}

  /// The pixels that change, if the result has those bounds.
  Rect changed_by(const Rect& bounds) const;

  GeglBuffer* pixels;
  pipeline::Scene scene;
  bool can_grow = true;      ///< Whether a result may reach beyond the pixels.
  bool keeps_alpha = false;  ///< Only the colours change.
};

/// The functions may be slow, and may throw an Error, which the user gets to read. Each gives the
/// same every time, and is empty where it makes no sense.
struct OfferedMap {
  std::string name;
  std::function<std::shared_ptr<const pipeline::Depth>()> open;
  /// Only the depth in the photo's own file has this.
  std::function<void()> add_as_layer = {};
  std::function<std::shared_ptr<const pipeline::Matte>()> open_as_matte = {};
  /// Whether it may be taken for this photo's depth without asking.
  bool is_likely = true;
};

/// Where OK puts the blur. What the user chose last is stored by its number.
enum class Output {
  kEffect,
  kMerged,
  kNewLayer,
  kChange,  ///< In place of the earlier blur that the dialog was opened on.
};

struct Way {
  Output output;
  std::string label;
  std::string note = {};  ///< What else it does, or why there is no better one.
};

/// The selection goes before a depth map, and both before `depth-source`. A shape goes with the
/// selection, and with neither of the others.
struct Choices {
  settings::Settings settings;
  bool keep_selection_sharp = false;
  std::optional<std::size_t> depth_map = {};  ///< Its place in the host's list.
  std::optional<Output> output = {};          ///< Nothing until the user says.
  /// What has been found for `depth-source`, if that counts.
  std::shared_ptr<const pipeline::Depth> found = {};
  // At most one of these two is set.
  bool selection_is_matte = false;
  std::optional<std::size_t> matte = {};  ///< Its place in the host's list of maps.
  std::shared_ptr<const brush::Strokes> strokes = {};
  /// Otherwise, a selection that does not mark the subject limits the blur.
  bool ignores_selection = false;
  bool takes_new_selection = false;  ///< In place of the one that the earlier blur has kept.

  bool finds_depth() const {
    return !keep_selection_sharp && !depth_map && settings.has_depth_source();
  }
  bool has_matte() const { return selection_is_matte || matte; }
  /// Whether the settings alone do not describe the blur.
  bool needs_scene() const {
    return keep_selection_sharp || depth_map || finds_depth() || has_matte() || strokes;
  }
  bool selects_subject() const { return keep_selection_sharp || selection_is_matte; }

  bool operator==(const Choices&) const = default;
};

/// Converts `count` pixels in a float format to the monitor's own red, green and blue, and alpha.
using ToScreen = std::function<void(const Babl*, const float* pixels, float* shown, int count)>;

/// A ToScreen for an sRGB monitor. The format tells the pixels' colour space.
void to_srgb_screen(const Babl* format, const float* pixels, float* shown, int count);

/// While the dialog runs, all pixels stay as they are.
struct Host {
  std::string drawable_name;
  /// What OK would work on, with no maps. Any thread may call it, and only the first call for each
  /// output may be slow. The picture has the same size in all.
  std::function<Drawable(Output)> drawable;
  std::optional<pipeline::Selection> selection = {};
  std::optional<pipeline::Selection> kept_selection = {};  ///< That of the earlier blur.
  /// Only background threads call their functions, and the next one.
  std::vector<OfferedMap> depth_maps = {};
  /// The photo's own depth, as DepthFinders wants it for that source. Empty if it has none.
  std::function<std::shared_ptr<const pipeline::Depth>(settings::DepthSource)> own_depth = {};
  models::Store models = {};
  std::vector<Way> ways = {{Output::kMerged, ""}};  ///< Never empty.
  /// Whether the first view keeps the selection sharp, or without one the subject.
  bool opens_on_subject = false;
  ToScreen to_screen = to_srgb_screen;
  std::function<void(GtkWindow*)> adopt = {};  ///< Ties the window to the host's, before it shows.
  std::string notice = {};  ///< Shown as the dialog opens, such as why the last OK failed.
};

/// The one that the user wishes for, if it is offered. Otherwise the first, but a blur that
/// `needs_scene` is not merged unasked, since that would lose the scene.
const Way& way_for(std::span<const Way> ways, std::optional<Output> wish, bool needs_scene);

inline const Way& way_for(const Host& host, const Choices& choices) {
  return way_for(host.ways, choices.output, choices.needs_scene());
}

/// The selection that the choices speak of, if there is one.
const std::optional<pipeline::Selection>& selection_for(const Host& host, const Choices& choices);

/// What the host lacks for these choices, in words for the user, or nothing.
std::string obstacle(const Host& host, const Choices& choices);

/// With all that is chosen, which it opens; but with no depth, while that is still to be found.
/// Throws Error, also for an obstacle.
Drawable open_drawable(const Host& host, const Choices& choices);

}  // namespace phasor::ui
