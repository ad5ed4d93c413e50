// The dialog's state. Controls edit it and follow it, and never talk to each other.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "pipeline/depth_samples.h"
#include "pipeline/resolve.h"
#include "ui/history.h"
#include "ui/host.h"
#include "ui/job.h"

namespace phasor::ui {

/// What stays sharp.
enum class Sharp { kSubject, kNothing, kSelection, kBand, kEllipse, kDepthMap };

/// To that many decimal places.
double rounded(double value, int digits);

/// What depends on the photo, such as the depth under a click, is settled in the background and
/// then written into the settings. It follows the map until the user sets it by hand.
class Model {
 public:
  /// A depth that the choices have `found` already is taken as it is, with their focus.
  Model(const Host& host, Choices initial)
      : host_(host), choices_(std::move(initial)), found_(choices_.found) {}

  /// Gives it a way to work in the background. Call it before any change.
  void start(RunJob run);

  const Host& host() const { return host_; }
  const Choices& choices() const { return choices_; }
  const settings::Settings& settings() const { return choices_.settings; }
  /// On the map that is chosen, and the focus.
  const std::vector<pipeline::Note>& notes() const { return notes_; }

  /// Of the map that is chosen, or none.
  const pipeline::DepthSamples& samples() const { return samples_; }
  /// A point that is in focus, in shares of the drawable, if the blur has a focus.
  std::optional<Point> focus_mark() const;

  /// What OK would work on, with no maps.
  Drawable drawable() const { return host_.drawable(way_for(host_, choices_).output); }
  Size picture_size() const { return drawable().scene.picture().size(); }
  bool has_selection() const { return selection_for(host_, choices_).has_value(); }

  /// Counts the user's changes, and not what is settled after them.
  int edits() const { return edits_; }

  Sharp sharp() const;

  /// Whether a setting makes any difference, given the others.
  bool applies(std::string_view name) const;

  /// Whether the depth for `depth-source` is on its way.
  bool is_searching() const { return sharp() == Sharp::kSubject && is_searching_; }

  /// Whether the host has what is chosen, or may yet find it, and the texts that apply can be read.
  bool is_usable() const;

  /// Does nothing when called from an observer: a widget that is told a value echoes it, rounded.
  void edit(const std::function<void(Choices&)>& change);
  void set_number(std::string_view name, double number);
  void set_text(std::string_view name, std::string_view text);
  /// `map` is a place in the host's list, for Sharp::kDepthMap.
  void keep_sharp(Sharp sharp, std::size_t map = 0);
  /// The same for a map that is newly chosen. The photo's own brings its focus and refinement.
  void choose_map(std::size_t map);
  /// `point` is in shares of the drawable's width and height.
  void focus_at(Point point);
  /// Converts the radius, so that the blur stays as it is.
  void measure_radius_in(std::string_view units);

  /// All changes in between are undone as one.
  void begin_gesture() { history_.begin_gesture(); }
  void end_gesture();
  const History& history() const { return history_; }
  void undo();
  void redo();

  // For the search for the depth that `depth-source` asks for.
  void expect_depth();
  void take_sketch(std::shared_ptr<const pipeline::Depth> depth);
  /// Ends the search. Null if it failed.
  void take_depth(std::shared_ptr<const pipeline::Depth> depth);
  /// Calls `action` if the search that is running succeeds.
  void when_found(std::function<void()> action) { when_found_ = std::move(action); }

  /// Calls `observer` now, and after every change.
  void observe(std::function<void()> observer);
  /// Calls `observer` after what leaves the blur as it is: new notes or samples, or the end of a
  /// gesture.
  void observe_details(std::function<void()> observer) {
    detail_observers_.push_back(std::move(observer));
  }

 private:
  bool has_map() const { return sharp() == Sharp::kDepthMap || choices_.found; }
  settings::Names left_to_scene() const;
  History::Step step() const { return {choices_, automatic_, focus_point_}; }
  void restore(const History::Step& step);
  /// Returns whether that is another depth than was wanted so far, which it then forgets.
  bool carry_depth_over(Choices& next);
  void change_to(Choices choices);
  void notify();
  void show_notes(std::vector<pipeline::Note> notes);
  void settle();
  void take(const pipeline::Settled& settled, pipeline::DepthSamples samples);

  const Host& host_;
  Choices choices_;
  // These two are as in a step.
  settings::Names automatic_;
  std::optional<Point> focus_point_;
  History history_;
  pipeline::DepthSamples samples_;
  std::optional<Point> focused_on_;  ///< Where the focus was last taken from.
  /// It joins the choices together with the focus that suits it, so that no frame shows it without.
  std::shared_ptr<const pipeline::Depth> found_;
  bool is_searching_ = false;
  bool is_restored_ = false;  ///< Undo has brought the depth back, with the settings that suit it.
  std::function<void()> when_found_;
  std::vector<pipeline::Note> notes_;
  RunJob run_;
  int requests_ = 0;
  int edits_ = 0;
  std::vector<std::function<void()>> observers_;
  std::vector<std::function<void()>> detail_observers_;
  bool notifying_ = false;
};

}  // namespace phasor::ui
