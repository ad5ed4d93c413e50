// A thread on which only the newest task counts, apart from jobs, which all run.
#pragma once

#include <glib.h>

#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "image/stop.h"

namespace phasor::ui {

class BackgroundThread {
 public:
  using Task = std::function<void()>;

  BackgroundThread();
  BackgroundThread(const BackgroundThread&) = delete;
  BackgroundThread& operator=(const BackgroundThread&) = delete;

  /// Stops the running task, and waits for it. Replies that have not run yet never will.
  ~BackgroundThread();

  /// Replaces any task that has not started. A task must not throw.
  void submit(Task task);

  /// Adds a task that is never replaced, and goes before a submitted one.
  void enqueue(Task job);

  /// Waits until all jobs have run, and runs the replies so far.
  void finish_jobs();

  // The rest is for the running task.

  /// Stops when this object is about to end.
  const StopToken& ending() const { return ending_.token(); }
  /// Waits for `pause`, and returns a token that stops once there is other work, which may be so
  /// already.
  StopToken until_superseded(std::chrono::milliseconds pause = {});
  /// Has the main loop run `action`.
  void reply(Task action);

 private:
  bool is_called_for() const { return next_ || !jobs_.empty() || ending().stop_requested(); }
  void call(const Task& change);
  void work();
  void deliver_replies() noexcept;

  std::mutex mutex_;
  std::condition_variable changed_;
  Task next_;
  std::deque<Task> jobs_;
  int unfinished_jobs_ = 0;
  StopSource ending_;
  StopSource superseded_;
  std::vector<Task> replies_;
  guint delivery_ = 0;  ///< The idle source, while there are replies.
  std::thread thread_;
};

}  // namespace phasor::ui
