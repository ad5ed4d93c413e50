// The host's threads, lent to the engine.
#pragma once

#include <functional>

namespace phasor {

/// By default, the calling thread alone.
struct Workers {
  int count = 1;
  /// Runs `work`, which does not throw, on up to that many threads at once, and waits for them.
  std::function<void(int threads, const std::function<void()>& work)> launch = {};

  /// Runs task(0) to task(tasks - 1), each on the next free thread. None is skipped, so a task may
  /// wait for an earlier one. If one throws, no further task is handed out, and the exception
  /// continues on the calling thread.
  void for_each(int tasks, const std::function<void(int)>& task) const;

  /// Runs `task` on each item.
  template <typename Items, typename Task>
  void for_each_of(const Items& items, const Task& task) const {
    for_each(static_cast<int>(items.size()), [&](int i) { task(items[i]); });
  }

  Workers at_most(int threads) const;
};

}  // namespace phasor
