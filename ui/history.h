// Undo and redo within the dialog.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <vector>

#include "ui/host.h"

namespace phasor::ui {

class History {
 public:
  /// All that the user has decided.
  struct Step {
    Choices choices;
    settings::Names automatic = {};  ///< As in a request. `focus` is among them after a click too.
    std::optional<Point> focus_point = {};
  };

  /// Call it with the state before each change. Changes with the same `topic`, unless that is
  /// empty, are one step while they follow each other closely, as those of a slider do.
  void record(const Step& before, const std::string& topic = {});

  /// All changes in between are one step. Gestures may nest.
  void begin_gesture();
  void end_gesture();

  bool can_undo() const { return !past_.empty() && open_gestures_ == 0; }
  bool can_redo() const { return !future_.empty() && open_gestures_ == 0; }
  /// Both return the state to go to. They must be possible.
  Step undo(const Step& now) { return move(past_, now, future_); }
  Step redo(const Step& now) { return move(future_, now, past_); }

 private:
  Step move(std::vector<Step>& from, const Step& now, std::vector<Step>& to);

  std::vector<Step> past_;
  std::vector<Step> future_;
  std::string topic_;
  std::chrono::steady_clock::time_point last_change_;
  int open_gestures_ = 0;
  bool gesture_is_recorded_ = false;
};

}  // namespace phasor::ui
