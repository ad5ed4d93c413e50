// Renders the visible part of an order for the screen. Knows nothing of widgets or threads.
//
// A sketch blurs a reduced copy with a reduced radius, so its cost follows the size of the window
// and not that of the image or the radius. That is the true result, unless the copy was made for
// another highlight boost, or lights and depth have detail that the copy lacks. Then the frame is
// worth rendering again once the user pauses.
#pragma once

#include <gegl.h>

#include <optional>
#include <utility>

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
  bool exact = true;
};

/// Both ways to render throw Error for settings that cannot be used.
class Renderer {
 public:
  explicit Renderer(ToScreen to_screen = {}) : to_screen_(std::move(to_screen)) {}

  Frame sketch(const Order& order, const View& view);

  /// Returns nothing once it is no longer wanted, which any thread may ask. Later sketches are as
  /// good as it can make them.
  std::optional<Frame> exact(const Order& order, const View& view, const Wanted& wanted);

 private:
  /// Blurs `picture`, which is the subject's or a reduced copy.
  std::optional<Frame> render(const Order& order, const View& view, Source picture, int piece_size,
                              const Wanted& wanted);
  depth::DepthMap depth_map(const Order& order, Size size);
  void tint_focus(const Order& order, const Frame& frame);
  Surface original(GeglBuffer* subject, Size grid, const GeglRectangle& area);
  /// Puts some of the subject's colours in their place on a surface that holds `area`.
  void show(const Raster& colors, GeglBuffer* subject, const Surface& surface,
            const GeglRectangle& area) const;

  ToScreen to_screen_;
  Reductions reductions_;
  /// The last frame's, which serves until the view moves.
  struct {
    GeglBuffer* subject = nullptr;
    Size grid;
    GeglRectangle area{};
    Surface surface;
  } original_;
  /// The last frame's, which serves until the map or its units change.
  struct {
    GeglBuffer* map = nullptr;
    double units = 0;
    maps::Encoding reading;
  } examined_;
  /// Reducing takes too long to follow the sliders of the highlight boost.
  lens::Highlights reduced_under_;
};

}  // namespace phasor::ui
