#include "ui/preview_thread.h"

#include <utility>

namespace phasor::ui {

PreviewThread::PreviewThread() : thread_(&PreviewThread::work, this) {}

PreviewThread::~PreviewThread() {
  {
    const std::lock_guard lock(mutex_);
    quitting_ = true;
  }
  changed_.notify_one();
  thread_.join();
  if (delivery_ != 0) g_source_remove(delivery_);
}

void PreviewThread::submit(Task task) {
  {
    const std::lock_guard lock(mutex_);
    next_ = std::move(task);
  }
  changed_.notify_one();
}

void PreviewThread::enqueue(Task errand) {
  {
    const std::lock_guard lock(mutex_);
    errands_.push_back(std::move(errand));
  }
  changed_.notify_one();
}

bool PreviewThread::superseded(std::chrono::milliseconds patience) {
  std::unique_lock lock(mutex_);
  if (patience.count() == 0) return is_called_for();
  return changed_.wait_for(lock, patience, [this] { return is_called_for(); });
}

void PreviewThread::reply(Task action) {
  const std::lock_guard lock(mutex_);
  replies_.push_back(std::move(action));
  if (delivery_ != 0) return;
  const GSourceFunc deliver = [](gpointer self) {
    static_cast<PreviewThread*>(self)->deliver_replies();
    return gboolean{G_SOURCE_REMOVE};
  };
  // Ahead of GTK's drawing, which a moving slider would otherwise never let pass.
  delivery_ = g_idle_add_full(G_PRIORITY_HIGH_IDLE, deliver, this, nullptr);
}

void PreviewThread::work() {
  for (;;) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] { return is_called_for(); });
    if (quitting_) return;
    const Task task = std::exchange(errands_.empty() ? next_ : errands_.front(), nullptr);
    if (!errands_.empty()) errands_.pop_front();
    lock.unlock();
    task();
  }
}

void PreviewThread::deliver_replies() noexcept {
  std::unique_lock lock(mutex_);
  delivery_ = 0;
  const std::vector<Task> replies = std::exchange(replies_, {});
  lock.unlock();
  for (const Task& action : replies) action();
}

}  // namespace phasor::ui
