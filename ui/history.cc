#include "ui/history.h"

#include <utility>

namespace phasor::ui {

void History::record(const Step& before, const std::string& topic) {
  constexpr std::chrono::milliseconds kLongestPause(800);
  constexpr std::size_t kMostSteps = 200;

  const auto now = std::chrono::steady_clock::now();
  const bool is_prompt = now - std::exchange(last_change_, now) < kLongestPause;
  const bool goes_on = open_gestures_ > 0 ? std::exchange(gesture_is_recorded_, true)
                                          : !topic.empty() && topic == topic_ && is_prompt;
  topic_ = open_gestures_ > 0 ? "" : topic;
  future_.clear();
  if (goes_on) return;
  if (past_.size() == kMostSteps) past_.erase(past_.begin());
  past_.push_back(before);
}

void History::begin_gesture() {
  if (open_gestures_++ == 0) gesture_is_recorded_ = false;
}

void History::end_gesture() { --open_gestures_; }

History::Step History::move(std::vector<Step>& from, const Step& now, std::vector<Step>& to) {
  topic_.clear();
  to.push_back(now);
  Step step = std::move(from.back());
  from.pop_back();
  return step;
}

}  // namespace phasor::ui
