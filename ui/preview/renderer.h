// Renders the visible part of a blur for the screen. Knows nothing of widgets or threads.
//
// A proxy frame blurs a reduced copy with a reduced radius, so its cost follows the size of the
// window and not that of the image or the radius. That is the true result, unless the copy was made
// for another highlight boost, or lights and depth have detail that the copy lacks. Then the frame
// is worth rendering again once the user pauses. While only the strokes change, only what they
// affect is rendered, over the last frame.
#pragma once

#include <map>
#include <memory>
#include <utility>

#include "pipeline/pipeline.h"
#include "pipeline/proxies.h"
#include "ui/host.h"
#include "ui/preview/views.h"
#include "ui/surface.h"

namespace phasor::ui {

/// What the window shows.
struct Framing {
  Size grid;     ///< The whole drawable at the shown scale, or at 100% if that is less.
  Rect visible;  ///< In that grid. It may reach beyond the drawable.
  Show show = Show::kPhoto;

  bool operator==(const Framing&) const = default;
};

/// The surfaces share one area of the grid. They are null if nothing is in sight.
struct Frame {
  Size grid;
  Surface before = {};
  Surface after = {};
  bool exact = true;
};

/// Both ways to render throw Error for settings that cannot be used, and Cancelled once stopped.
/// The drawables' pixels must neither change nor go while this lives.
class Renderer {
 public:
  explicit Renderer(ToScreen to_screen = to_srgb_screen) : to_screen_(std::move(to_screen)) {}

  Frame proxy(const Drawable& drawable, const settings::Settings& settings, const Framing& framing,
              const StopToken& stop = {});

  /// Later proxies are as good as it can make them.
  Frame exact(const Drawable& drawable, const settings::Settings& settings, const Framing& framing,
              const StopToken& stop = {});

 private:
  /// One frame's inputs.
  struct Work {
    const Drawable& drawable;
    pipeline::Parameters parameters;
    const Framing& framing;
    pipeline::Proxies& proxies;
    Workers workers;
  };

  /// All that decides a frame, but for the strokes.
  struct Look {
    GeglBuffer* pixels = nullptr;
    std::shared_ptr<const void> depth, matte, mask;
    pipeline::Parameters parameters;
    Framing framing;
    bool can_grow = false;
    bool keeps_alpha = false;

    bool operator==(const Look&) const = default;
  };

  /// How a frame's pixels are made.
  struct Pass {
    Size working;  ///< The size that the scene is blurred at.
    lens::Highlights reduced_under;
    bool is_exact;
    bool mends_inexact;  ///< Whether it also replaces what the last frame has only roughly.
  };

  Work work_on(const Drawable& drawable, const settings::Settings& settings, const Framing& framing,
               const StopToken& stop);
  static Look look_of(const Work& work);
  Frame render(const Work& work, const Pass& pass);
  /// The part of the grid in which the last frame's strokes give another blur.
  Rect repainted(const Work& work, const pipeline::Pipeline& blur, Size working) const;
  void draw_blur(const Work& work, const Pass& pass, const pipeline::Pipeline& blur,
                 const Rect& area, const Surface& surface) const;
  Surface original(const Work& work, const Rect& area);

  ToScreen to_screen_;
  std::map<GeglBuffer*, pipeline::Proxies> proxies_;
  /// The last frame's, which serves until the view moves.
  struct {
    GeglBuffer* pixels = nullptr;
    Size grid;
    Surface surface;
  } original_;
  struct {
    Look look;
    std::shared_ptr<const brush::Strokes> strokes;
    Surface surface;
    Rect inexact;
  } last_;
  /// Reducing takes too long to follow the sliders of the highlight boost.
  lens::Highlights reduced_under_;
};

}  // namespace phasor::ui
