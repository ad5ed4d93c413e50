// One background thread for which only the newest task counts, apart from errands.
#pragma once

#include <glib.h>

#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace phasor::ui {

class PreviewThread {
 public:
  using Task = std::function<void()>;

  PreviewThread();
  PreviewThread(const PreviewThread&) = delete;
  PreviewThread& operator=(const PreviewThread&) = delete;

  /// Waits for the running task. Replies that have not run yet never will.
  ~PreviewThread();

  /// Replaces any task that has not started. A task must not throw.
  void submit(Task task);

  /// Adds a task that is never replaced, and goes before a submitted one.
  void enqueue(Task errand);

  /// For the running task: whether another is waiting, or comes within `patience`.
  bool superseded(std::chrono::milliseconds patience = {});

  /// For the running task: has the main loop run `action`.
  void reply(Task action);

 private:
  bool is_called_for() const { return next_ || !errands_.empty() || quitting_; }
  void work();
  void deliver_replies() noexcept;

  std::mutex mutex_;
  std::condition_variable changed_;
  Task next_;
  std::deque<Task> errands_;
  bool quitting_ = false;
  std::vector<Task> replies_;
  guint delivery_ = 0;  ///< The idle source, while there are replies.
  std::thread thread_;
};

}  // namespace phasor::ui
