// Renders the visible part of a job for the screen. Knows nothing of widgets or threads.
//
// A sketch blurs a reduced copy with a reduced radius, so its cost follows the size of the window
// and not that of the image or the radius. That is the true result, unless the copy was made for
// another highlight boost, or lights and depth have detail that the copy lacks. Then the frame is
// worth rendering again once the user pauses.
#pragma once

#include <gegl.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <span>

#include "ui/host.h"
#include "ui/preview/reductions.h"
#include "ui/raster.h"
#include "ui/surface.h"

namespace phasor::ui {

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

  /// Returns nothing once it is no longer wanted. Later sketches are as good as it can make them.
  std::optional<Frame> exact(const Job& job, const View& view, const Wanted& wanted);

 private:
  /// Blurs `pixels`, which are the subject's or a reduced copy.
  std::optional<Frame> render(const Job& job, const View& view, GeglBuffer* pixels, int piece_size,
                              const Wanted& wanted);
  Raster read_map(GeglBuffer* map, Size grid, const GeglRectangle& area);
  Surface original(GeglBuffer* shown, const GeglRectangle& area);
  /// Puts `light` in its place on a surface that holds `area`.
  void show(const Raster& light, const Babl* format, const Surface& surface,
            const GeglRectangle& area) const;

  ToScreen to_screen_;
  Reductions reductions_;
  struct {
    Ref<GeglBuffer> source;
    GeglRectangle area{};
    Surface surface;
  } original_;                ///< The last frame's, which serves until the view moves.
  Highlights reduced_under_;  ///< Reducing takes too long to follow the sliders of the boost.
};

}  // namespace phasor::ui
