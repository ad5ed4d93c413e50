#include "cli/batch/strips.h"

#include <glib/gi18n-lib.h>

#include <array>
#include <cmath>
#include <condition_variable>
#include <cstring>
#include <exception>
#include <future>
#include <memory>
#include <mutex>

#include "files/core/memory.h"

namespace phasor::cli::batch {
namespace {

constexpr double kProgressWhenRendered = 0.9;

/// Hands a pipeline's strips to an encoder, which asks for rows when it is ready for them.
class StripQueue {
 public:
  StripQueue(Job& job, const Rendering& rendering, const files::Picture& result)
      : job_(job),
        rendering_(rendering),
        encoder_(rendering.like, result),
        row_bytes_(result.row_bytes()),
        row_(rendering.pipeline.bounds().y.begin),
        // One thread for all strips, since the engine keeps its memory with the thread.
        renderer_(std::async(std::launch::async, &StripQueue::render, this)) {}
  StripQueue(const StripQueue&) = delete;
  StripQueue& operator=(const StripQueue&) = delete;

  ~StripQueue() {
    change([this] { stop_.request_stop(); });
  }

  void read(int count, std::byte* to) {
    for (; count > 0; --count, to += row_bytes_) {
      const Slot& slot = next_to_read();
      std::memcpy(to, slot.memory.get() + (row_ - slot.rows.begin) * row_bytes_, row_bytes_);
      if (++row_ == slot.rows.end) change([this] { ++read_; });
    }
  }

 private:
  struct Slot {
    Owned<std::byte> memory;
    int capacity = 0;  ///< In rows.
    Range rows;
  };

  void change(const auto& state) {
    const std::scoped_lock lock(mutex_);
    state();
    changed_.notify_all();
  }

  const Slot& next_to_read() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] { return rendered_ > read_ || failure_; });
    if (failure_) std::rethrow_exception(failure_);
    return slots_[read_ % slots_.size()];
  }

  Slot& next_to_render() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] {
      return rendered_ < read_ + slots_.size() || stop_.token().stop_requested();
    });
    stop_.token().throw_if_stopped();
    return slots_[rendered_ % slots_.size()];
  }

  Sink open(const pipeline::Strip& strip) {
    files::Raster& photo = *rendering_.photo.pixels;
    photo.release_above(strip.first_needed);
    Slot& slot = next_to_render();
    photo.load(strip.reads.end);
    // If this fails, so does the next load().
    if (!strip.next_reads.empty()) {
      decoder_ = std::async(std::launch::async, &files::Raster::load, &photo, strip.next_reads.end);
    }
    slot.rows = strip.area.y;
    if (slot.capacity < slot.rows.size()) {
      slot.capacity = slot.rows.size();
      slot.memory = files::allocate(slot.capacity * row_bytes_);
    }
    return encoder_.sink(strip.area, slot.memory.get());
  }

  void render() try {
    const pipeline::StripSink sink = {
        [this](const pipeline::Strip& strip) { return open(strip); },
        [this](const pipeline::Strip&) { change([this] { ++rendered_; }); }};
    rendering_.pipeline.render(rendering_.photo.scene, rendering_.pipeline.bounds(), sink,
                               job_.workers(), stop_.token(),
                               [this, before = job_.progress.load()](double done) {
                                 job_.progress = std::lerp(before, kProgressWhenRendered, done);
                               });
  } catch (...) {
    change([this] { failure_ = std::current_exception(); });
  }

  Job& job_;
  const Rendering& rendering_;
  const files::RowEncoder encoder_;
  const std::size_t row_bytes_;
  int row_;  ///< The next to be read.
  StopSource stop_;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::array<Slot, 2> slots_;  ///< Strips take turns in them.
  std::size_t rendered_ = 0;   ///< Counts strips, as does the next.
  std::size_t read_ = 0;
  std::exception_ptr failure_;

  // Declared last, so that its destructor waits for the thread before the other members go.
  std::future<void> decoder_;
  std::future<void> renderer_;
};

}  // namespace

files::Picture result_for(Job& job, const files::Picture& like, const Rect& bounds) {
  try {
    return storable(like, bounds.size(), *job.files.format,
                    [&job](const std::string& text) { job.warn(job.files.photo.name, text); });
  } catch (const Error& error) {
    throw cannot_write(job.files.output, error.what());
  }
}

void write_in_strips(Job& job, const Rendering& rendering, files::Picture result, int quality) {
  const files::Picture description = result;
  result.start = [&] {
    return [strips = std::make_shared<StripQueue>(job, rendering, description)](
               int count, std::byte* rows) { strips->read(count, rows); };
  };
  const auto warn = [&job](const std::string& text) { job.warn(job.files.output, text); };
  try {
    job.files.format->write(result, {job.draft, quality, warn});
  } catch (const files::ReadError& error) {
    throw cannot_read(job.files.photo.name, error.what());
  } catch (const std::exception& error) {
    if (is_lack_of_memory(error)) throw;
    throw cannot_write(job.files.output, error.what());
  }
}

}  // namespace phasor::cli::batch
