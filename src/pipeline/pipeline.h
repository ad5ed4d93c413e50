// The one way from a scene to pixels, which every host takes. It sums its stages' margins, cuts the
// work into strips for a host that streams, and stops when it is told to.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "image/stop.h"
#include "pipeline/stages.h"

namespace phasor::pipeline {

/// Some rows of the result, and the rows of the photo that go with them.
struct Strip {
  Rect area;
  Range reads;       ///< The rows that this strip may read.
  Range next_reads;  ///< Those of the next strip, which are worth decoding meanwhile.
  int first_needed;  ///< Neither this strip nor a later one reads a row above this.
};

/// For a host that holds only a part of the photo and the result at a time. The functions are
/// called for each strip from the top down, on the thread that called render(), while no worker
/// runs.
struct StripSink {
  std::function<Sink(const Strip&)> open;
  std::function<void(const Strip&)> close = {};  ///< The strip is whole.
  /// Before the first strip, a survey of lamps reads all of the photo once, from the top down. This
  /// hears of each band of rows that it is about to read.
  std::function<void(Range)> survey = {};

  /// Reading a photo twice is slow, so a host keeps one of up to this size from the survey on.
  static constexpr std::int64_t kMostKeptBytes = 96 << 20;
};

/// Hears what share of the work is done: 0 at first, and again before each strip is closed.
using Progress = std::function<void(double)>;

/// Holds all that can be worked out before seeing a pixel. Threads may share it.
class Pipeline {
 public:
  /// What is rendered: the blurred photo, or one of the greys in view_stages.h.
  enum class Output { kBlur, kDepth, kSharpness };

  /// `extent` is that of the photos that it will render.
  Pipeline(const Parameters& parameters, const Rect& extent, Output output = Output::kBlur);

  /// Whether the result is the photo as it is, so that a host can pass that on.
  bool changes_nothing() const { return changes_nothing_; }

  /// The extent of the result, which `border = spread` makes larger than the photo's.
  const Rect& bounds() const { return bounds_; }

  /// Whether a render first looks at all of the photo, unless its scene has a survey of lamps.
  bool needs_survey() const { return needs_survey_; }

  /// The farthest that one pixel of the photo or the matte affects another, but for that survey.
  Size margin() const { return margin_; }

  /// What `area` of the result reads of the photo, and of a map or a matte that has the photo's
  /// extent, once the lamps are surveyed.
  Rect photo_for(const Rect& area) const;
  Rect map_for(const Rect& area) const;
  Rect matte_for(const Rect& area) const;

  /// The part of the result that depends on `changed` of the photo. It is not cut to the bounds.
  Rect affected_by(const Rect& changed) const;
  /// The same for a change to the strokes.
  Rect affected_by_paint(const Rect& changed) const;

  /// Writes `area` of the result, in blocks, so that memory does not follow its size. Throws
  /// Cancelled within a tenth of a second of a stop, with only some of the area written.
  void render(const Scene& scene, const Rect& area, const Sink& sink, const Workers& workers = {},
              const StopToken& stop = {}) const;

  /// The same pixels, strip by strip. The stages keep their caches from one strip to the next.
  void render(const Scene& scene, const Rect& area, const StripSink& sink,
              const Workers& workers = {}, const StopToken& stop = {},
              const Progress& progress = {}) const;

 private:
  /// What an area of the result draws on.
  struct Demand {
    std::vector<Rect> of_stages;  ///< Of the stream that each stage makes.
    std::array<Rect, kStreamCount> of_scene = {};
  };

  /// If `area` is a part of a render, `whole` is that render's demand, within which caches make
  /// whole tiles.
  Demand demand_of(const Rect& area, const Demand* whole = nullptr) const;
  Rect neighbourhood(const Rect& rect, Size margin, lens::Wrapping wraps) const;
  int strip_rows() const;
  void render_strips(const Scene& scene, const Rect& area, const std::vector<Range>& rows,
                     const StripSink& sink, Workers workers, const StopToken& stop,
                     const Progress& progress) const;

  Rect extent_;
  std::vector<Stage> stages_;
  bool changes_nothing_;
  Rect bounds_;
  Size margin_;
  lens::Wrapping wraps_;
  bool needs_survey_ = false;
};

}  // namespace phasor::pipeline
