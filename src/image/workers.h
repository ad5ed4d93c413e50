// The host's threads, lent to the engine.
#pragma once

#include <functional>

#include "image/stop.h"

namespace phasor {

/// By default, the calling thread alone.
struct Workers {
  int count = 1;
  /// Runs `work`, which does not throw, on up to that many threads at once, and waits for them.
  std::function<void(int threads, const std::function<void()>& work)> launch = {};
  /// Asked before each task, so that work which is cut into short tasks can be cancelled.
  StopToken stop = {};

  /// Runs task(0) to task(tasks - 1), each on the next free thread. None is skipped, so a task may
  /// wait for an earlier one. If one throws, no further task is handed out, and the exception
  /// continues on the calling thread. That is Cancelled once `stop` says so.
  void for_each(int tasks, const std::function<void(int)>& task) const;

  /// Runs `task` on each item.
  template <typename Items, typename Task>
  void for_each_of(const Items& items, const Task& task) const {
    for_each(static_cast<int>(items.size()), [&](int i) { task(items[i]); });
  }

  Workers at_most(int threads) const;
  /// The calling thread alone, for work within a task.
  Workers alone() const { return {1, {}, stop}; }
};

}  // namespace phasor
