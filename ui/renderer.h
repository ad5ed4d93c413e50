// Renders the visible part of a job for the screen. Knows nothing of widgets or threads.
//
// A sketch blurs a reduced copy with a reduced radius, so its cost follows the size of the window
// and not that of the image or the radius. That is the true result unless the highlight boost
// would have found lights that reducing averaged away, or a depth map keeps detail that the copy
// lacks. Then the frame is worth rendering again from the full image, once the user pauses.
#pragma once

#include <cairo.h>
#include <gegl.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>

#include "ui/job.h"
#include "ui/raster.h"
#include "ui/reductions.h"

namespace phasor::ui {

/// Converts pixels in a float format to cairo's ARGB32 in the monitor's colours. If it is empty,
/// the format tells the pixels' colour space and the monitor is taken to be sRGB.
using ToScreen = std::function<void(const Babl*, const float*, std::span<std::uint32_t>)>;

using Surface = std::shared_ptr<cairo_surface_t>;

struct View {
  Size grid;              ///< The whole subject at the shown scale, or at 100% if that is less.
  GeglRectangle visible;  ///< In that grid. It may reach beyond the subject.
  bool tint_focus = false;
};

struct Frame {
  Size grid;
  GeglRectangle area{};  ///< What the surfaces hold. If it is empty, they are null.
  Surface before = {};
  Surface after = {};
  Raster depth = {};  ///< As stored. Empty without a depth map.
  bool exact = true;
};

/// Both ways to render throw settings::Error for settings that cannot be used.
class Renderer {
 public:
  explicit Renderer(ToScreen to_screen = {}) : to_screen_(std::move(to_screen)) {}

  Frame sketch(const Job& job, const View& view);

  /// Asks `wanted` between pieces, and returns nothing once it says no.
  std::optional<Frame> exact(const Job& job, const View& view, const std::function<bool()>& wanted);

 private:
  std::optional<Frame> render(const Job& job, const View& view, Size working, int piece_size,
                              const std::function<bool()>& wanted);
  Raster read_map(GeglBuffer* map, Size grid, const GeglRectangle& area);
  Surface to_surface(const Raster& light, const Babl* format) const;

  ToScreen to_screen_;
  Reductions reductions_;
};

}  // namespace phasor::ui
