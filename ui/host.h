// What passes between the dialog and the program around it.
#pragma once

#include <gtk/gtk.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "settings/settings.h"
#include "ui/order.h"
#include "ui/raster.h"

namespace phasor::ui {

struct OpenMap {
  GeglBuffer* buffer;        ///< Borrowed. Its extent starts at (0, 0), and may have any size.
  std::string warning = {};  ///< Why the map may not fit the picture.
  bool coarse = false;       ///< Its outlines are rougher than the photo's, as a phone's are.
  /// Where the camera focused, in shares of the subject's width and height.
  std::optional<Point> focus = {};
};

/// Both functions may be slow, and may throw an Error, which the user gets to read.
struct DepthMap {
  std::string name;
  std::function<OpenMap()> open;  ///< Lends the same buffer every time.
  /// Only a map that is embedded in the picture's file has this.
  std::function<void()> add_as_layer = {};
};

/// How the host can apply a blur that needs no map. One that needs a map is always merged.
enum class Output { kMerged, kEither, kEffect };

/// Converts pixels in a float format to cairo's ARGB32 in the monitor's colours. If it is empty,
/// the format tells the pixels' colour space and the monitor is taken to be sRGB.
using ToScreen = std::function<void(const Babl*, const float*, std::span<std::uint32_t>)>;

/// While the dialog runs, the buffers stay as they are. Only its preview thread calls the
/// functions, apart from `adopt`, since GIMP takes a plug-in's calls one at a time.
struct Host {
  std::string subject_name;
  Subject subject;
  std::vector<DepthMap> depth_maps = {};
  Output output = Output::kMerged;
  /// What to know about merging: what else it does, or why it is the only way, or none.
  std::string merge_note = {};
  ToScreen to_screen = {};
  std::function<void(GtkWindow*)> adopt = {};  ///< Ties the window to the host's, before it shows.
  /// The subject as its effects show it, if it has any. A new effect lies on top of those, and a
  /// merged blur under them. A drop shadow, say, gives it another size.
  std::optional<Subject> with_effects = {};
  std::string notice = {};  ///< Shown as the dialog opens: why the last OK failed.
};

/// The selection goes before a depth map, and both before a shape in the settings.
struct Choices {
  settings::Settings settings;
  bool keep_selection_sharp = false;
  std::optional<std::size_t> depth_map = {};  ///< Its place in the host's list.
  bool merge = false;                         ///< Counts only for Output::kEither.

  bool needs_map() const { return keep_selection_sharp || depth_map; }

  bool operator==(const Choices&) const = default;
};

/// Whether the host would keep the blur editable.
bool is_effect(const Host& host, const Choices& choices);

const Subject& subject_for(const Host& host, const Choices& choices);

/// What the host lacks for these choices, in words for the user, or nothing.
std::string obstacle(const Host& host, const Choices& choices);

/// Opens the depth map, if one is chosen. Throws Error, also for an obstacle.
Order order_for(const Host& host, const Choices& choices);

}  // namespace phasor::ui
