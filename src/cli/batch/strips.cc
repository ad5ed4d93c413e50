#include "cli/batch/strips.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <array>
#include <condition_variable>
#include <cstring>
#include <exception>
#include <future>
#include <memory>
#include <mutex>
#include <vector>

namespace phasor::cli::batch {
namespace {

constexpr int kRowAlignment = 64;
constexpr double kProgressWhenRendered = 0.9;

/// A strip's margins are worked twice, so it should be tall against them.
std::vector<Range> strips_of(const Rendering& rendering) {
  const int rows = static_cast<int>(std::clamp(6.0 * rendering.margin, 512.0, 4096.0));
  return share_out(rendering.bounds.y, rows, kRowAlignment);
}

class Strips {
 public:
  Strips(Job& job, files::Raster& photo, const Rendering& rendering, const files::Picture& result)
      : job_(job),
        photo_(photo),
        rendering_(rendering),
        encoder_(rendering.like, result),
        row_bytes_(result.row_bytes()),
        strips_(strips_of(rendering)),
        row_(rendering.bounds.y.begin) {
    const auto tallest = std::ranges::max(strips_, {}, &Range::size);
    for (std::size_t i = 0; i < std::min(strips_.size(), rows_.size()); ++i) {
      rows_[i] = files::allocate(tallest.size() * row_bytes_);
    }
    if (strips_.size() == 1) {
      render(0);
      return;
    }
    // One thread for all strips, since the engine keeps its memory with the thread.
    rendering_thread_ = std::async(std::launch::async, &Strips::render_all, this);
    wait_for(0);
  }
  Strips(const Strips&) = delete;
  Strips& operator=(const Strips&) = delete;

  ~Strips() {
    change([this] { stopped_ = true; });
  }

  void read(int count, std::byte* to) {
    for (; count > 0; --count, ++row_, to += row_bytes_) {
      if (row_ == strips_[current_].end) {
        change([this] { ++current_; });
        wait_for(current_);
      }
      const std::byte* strip = rows_[current_ % 2].get();
      std::memcpy(to, strip + (row_ - strips_[current_].begin) * row_bytes_, row_bytes_);
    }
  }

 private:
  void change(const auto& state) {
    const std::scoped_lock lock(mutex_);
    state();
    changed_.notify_all();
  }

  void wait_for(std::size_t index) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return rendered_ > index || failure_; });
    if (failure_) std::rethrow_exception(failure_);
  }

  /// Waits until the strip's memory is free. False if the strip is no longer wanted.
  bool may_render(std::size_t index) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return index < current_ + rows_.size() || stopped_; });
    return !stopped_;
  }

  void render_all() {
    try {
      for (std::size_t index = 0; index < strips_.size() && may_render(index); ++index) {
        render(index);
        change([this] { ++rendered_; });
      }
    } catch (...) {
      change([this] { failure_ = std::current_exception(); });
    }
  }

  void render(std::size_t index) {
    const Range rows = strips_[index];
    const int margin = rendering_.margin;
    photo_.load(rows.end + margin);
    if (index + 1 < strips_.size()) {
      // If this fails, so does the next load().
      decoded_ = std::async(std::launch::async, &files::Raster::load, &photo_,
                            strips_[index + 1].end + margin);
    }
    const Rect strip = {rendering_.bounds.x, rows};
    rendering_.render(strip, encoder_.sink(strip, rows_[index % 2].get()));
    // The engine rounds what it reads outwards, to its own grids.
    if (!rendering_.wraps) photo_.release_above(rows.end - margin - margin / 4 - 2 * kRowAlignment);
    job_.progress = kProgressWhenRendered * (index + 1) / strips_.size();
  }

  Job& job_;
  files::Raster& photo_;
  const Rendering& rendering_;
  const files::RowEncoder encoder_;
  const std::size_t row_bytes_;
  const std::vector<Range> strips_;
  std::array<Owned<std::byte>, 2> rows_;  ///< Strips take turns in them.
  int row_;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::size_t current_ = 0;   ///< The strip that is being read.
  std::size_t rendered_ = 0;  ///< How many are.
  bool stopped_ = false;
  std::exception_ptr failure_;

  // Last, so that the work is waited for before anything that it uses goes.
  std::future<void> decoded_;
  std::future<void> rendering_thread_;
};

}  // namespace

files::Picture result_for(const Job& job, const files::Picture& like, const Rect& bounds) {
  try {
    const bool spreads = bounds.area() > std::int64_t{like.size.x} * like.size.y;
    return storable(like, {bounds.x.size(), bounds.y.size()}, spreads, *job.files.format);
  } catch (const Error& error) {
    throw cannot_write(job.files.output, error.what());
  }
}

void write_in_strips(Job& job, files::Raster& photo, const Rendering& rendering,
                     files::Picture result, int quality) {
  const files::Picture description = result;
  result.start = [&] {
    return [strips = std::make_shared<Strips>(job, photo, rendering, description)](
               int count, std::byte* rows) { strips->read(count, rows); };
  };
  try {
    write_picture(result, {job.draft, quality,
                           [&job](const std::string& text) { job.warn(job.files.output, text); }});
  } catch (const files::ReadError& error) {
    throw cannot_read(job.files.input, error.what());
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    throw cannot_write(job.files.output, error.what());
  }
}

}  // namespace phasor::cli::batch
