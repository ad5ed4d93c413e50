#include "image/workers.h"

#include <algorithm>
#include <atomic>
#include <exception>

namespace phasor {

void Workers::for_each(int tasks, const std::function<void(int)>& task) const {
  const int threads = std::min(count, tasks);
  if (threads <= 1) {
    for (int i = 0; i < tasks; ++i) {
      stop.throw_if_stopped();
      task(i);
    }
    return;
  }
  std::atomic<int> next = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  launch(threads, [&] {
    try {
      while (!failed) {
        stop.throw_if_stopped();  // Before a task is taken, since later ones may wait for it.
        const int i = next++;
        if (i >= tasks) break;
        task(i);
      }
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
  });
  if (failure) std::rethrow_exception(failure);
}

Workers Workers::at_most(int threads) const {
  return {std::clamp(threads, 1, count), launch, stop};
}

}  // namespace phasor
