#include "ui/background_thread.h"

#include <utility>

namespace phasor::ui {

BackgroundThread::BackgroundThread() : thread_(&BackgroundThread::work, this) {}

BackgroundThread::~BackgroundThread() {
  call([this] { ending_.request_stop(); });
  thread_.join();
  if (delivery_ != 0) g_source_remove(delivery_);
}

void BackgroundThread::submit(Task task) {
  call([&] { next_ = std::move(task); });
}

void BackgroundThread::enqueue(Task job) {
  call([&] {
    jobs_.push_back(std::move(job));
    ++unfinished_jobs_;
  });
}

void BackgroundThread::call(const Task& change) {
  const std::scoped_lock lock(mutex_);
  change();
  superseded_.request_stop();
  changed_.notify_all();
}

void BackgroundThread::finish_jobs() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return unfinished_jobs_ == 0; });
  if (delivery_ != 0) g_source_remove(delivery_);
  lock.unlock();
  deliver_replies();
}

StopToken BackgroundThread::until_superseded(std::chrono::milliseconds pause) {
  std::unique_lock lock(mutex_);
  superseded_ = {};
  if (changed_.wait_for(lock, pause, [this] { return is_called_for(); }))
    superseded_.request_stop();
  return superseded_.token();
}

void BackgroundThread::reply(Task action) {
  const std::lock_guard lock(mutex_);
  replies_.push_back(std::move(action));
  if (delivery_ != 0) return;
  const GSourceFunc deliver = [](gpointer self) {
    static_cast<BackgroundThread*>(self)->deliver_replies();
    return gboolean{G_SOURCE_REMOVE};
  };
  // Ahead of GTK's drawing, which a moving slider would otherwise never let pass.
  delivery_ = g_idle_add_full(G_PRIORITY_HIGH_IDLE, deliver, this, nullptr);
}

void BackgroundThread::work() {
  for (;;) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] { return is_called_for(); });
    if (ending().stop_requested()) return;
    const bool is_job = !jobs_.empty();
    const Task task = std::exchange(is_job ? jobs_.front() : next_, nullptr);
    if (is_job) jobs_.pop_front();
    lock.unlock();
    task();
    lock.lock();
    if (is_job && --unfinished_jobs_ == 0) changed_.notify_all();
  }
}

void BackgroundThread::deliver_replies() noexcept {
  std::unique_lock lock(mutex_);
  delivery_ = 0;
  const std::vector<Task> replies = std::exchange(replies_, {});
  lock.unlock();
  for (const Task& action : replies) action();
}

}  // namespace phasor::ui
