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
#include <utility>
#include <vector>

#include "files/core/memory.h"

namespace phasor::cli::batch {
namespace {

constexpr double kProgressWhenRendered = 0.9;

/// Hands a pipeline's strips to an encoder, which asks for rows when it is ready for them.
class StripQueue {
 public:
  enum Output { kPicture, kGainMap };

  StripQueue(Job& job, const Rendering& rendering, const files::Picture& result)
      : job_(job),
        rendering_(rendering),
        streams_(streams_for(rendering, result)),
        // One thread for all strips, since the engine keeps its memory with the thread.
        renderer_(std::async(std::launch::async, &StripQueue::render, this)) {}
  StripQueue(const StripQueue&) = delete;
  StripQueue& operator=(const StripQueue&) = delete;

  ~StripQueue() {
    change([this] { stop_.request_stop(); });
  }

  void read(Output output, int count, std::byte* to) {
    Stream& stream = streams_[output];
    for (; count > 0; --count, to += stream.row_bytes) {
      const Slot& slot = next_to_read(stream);
      std::memcpy(to, slot.memory.get() + (stream.row - slot.rows.begin) * stream.row_bytes,
                  stream.row_bytes);
      if (++stream.row == slot.rows.end) change([&] { ++stream.read; });
    }
  }

 private:
  static constexpr std::size_t kSlots = 2;

  struct Slot {
    Owned<std::byte> memory;
    int capacity = 0;  ///< In rows.
    Range rows;
  };

  /// The rows of one output.
  struct Stream {
    files::RowEncoder encoder;
    std::size_t row_bytes;
    int row;                              ///< The next to be read.
    std::size_t read = 0;                 ///< Counts strips.
    std::array<Slot, kSlots> slots = {};  ///< Strips take turns in them.
  };

  static std::vector<Stream> streams_for(const Rendering& rendering, const files::Picture& result) {
    std::vector<Stream> streams;
    const auto add = [&](const files::Picture& like, const files::Picture& stored) {
      streams.push_back({{like, stored, rendering.dither},
                         stored.row_bytes(),
                         rendering.pipeline.bounds().y.begin});
    };
    add(rendering.like, result);
    if (result.gain_map) {
      const files::Picture gains = gains_as_picture(*result.gain_map);
      add(gains, gains);
    }
    return streams;
  }

  void change(const auto& state) {
    const std::scoped_lock lock(mutex_);
    state();
    changed_.notify_all();
  }

  const Slot& next_to_read(const Stream& stream) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return rendered_ > stream.read || failure_; });
    if (failure_) std::rethrow_exception(failure_);
    return stream.slots[stream.read % kSlots];
  }

  Sink next_to_render(Stream& stream, const Rect& area) {
    std::unique_lock lock(mutex_);
    changed_.wait(
        lock, [&] { return rendered_ < stream.read + kSlots || stop_.token().stop_requested(); });
    stop_.token().throw_if_stopped();
    Slot& slot = stream.slots[rendered_ % kSlots];
    slot.rows = area.y;
    if (slot.capacity < slot.rows.size()) {
      slot.capacity = slot.rows.size();
      slot.memory = files::allocate(slot.capacity * stream.row_bytes);
    }
    return stream.encoder.sink(area, slot.memory.get());
  }

  /// A photo of an ordinary size stays from the survey of its lamps on. A larger one is decoded
  /// twice, so that memory does not follow its size.
  void survey(Range rows) {
    files::Raster& photo = *rendering_.photo.pixels;
    starts_anew_ = std::cmp_greater(photo.picture().row_bytes() * photo.picture().size.y,
                                    pipeline::StripSink::kMostKeptBytes);
    if (starts_anew_) photo.release_above(rows.begin);
    photo.load(rows.end);
    decoder_ = std::async(std::launch::async, &files::Raster::load, &photo, rows.end + rows.size());
  }

  Sink open(const pipeline::Strip& strip) {
    files::Raster& photo = *rendering_.photo.pixels;
    photo.release_above(std::exchange(starts_anew_, false) ? photo.extent().y.end
                                                           : strip.first_needed);
    if (rendering_.gain_map != nullptr) rendering_.gain_map->release_above(strip.first_needed);
    Sink picture = next_to_render(streams_[kPicture], strip.area);
    photo.load(strip.reads.end);
    // If this fails, so does the next load().
    if (!strip.next_reads.empty()) {
      decoder_ = std::async(std::launch::async, &files::Raster::load, &photo, strip.next_reads.end);
    }
    if (!rendering_.gains) return picture;

    const auto& [scene, pipeline] = *rendering_.gains;
    if (gains_.rect().y.size() < strip.area.y.size()) {
      gains_ = Plane(strip.area, scene.photo.channels());
    }
    const View gains = gains_.reuse_for(strip.area);
    pipeline.render(scene, strip.area, access_to(gains), job_.workers(), stop_.token());
    return rendering_.gain_map->dividing(
        gains, picture,
        streams_.size() > kGainMap ? next_to_render(streams_[kGainMap], strip.area) : Sink());
  }

  void render() try {
    const pipeline::StripSink sink = {
        [this](const pipeline::Strip& strip) { return open(strip); },
        [this](const pipeline::Strip&) { change([this] { ++rendered_; }); },
        [this](Range rows) { survey(rows); }};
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
  Plane gains_;               ///< Blurred, for the strip that is being rendered.
  bool starts_anew_ = false;  ///< The photo is to be decoded a second time.
  StopSource stop_;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Stream> streams_;
  std::size_t rendered_ = 0;  ///< Counts strips.
  std::exception_ptr failure_;

  // Declared last, so that its destructor waits for the thread before the other members go.
  std::future<void> decoder_;
  std::future<void> renderer_;
};

}  // namespace

files::Picture result_for(Job& job, const Rendering& rendering) {
  const files::Format& format = *job.files.format;
  try {
    files::Picture result =
        storable(rendering.like, rendering.pipeline.bounds().size(), format,
                 [&job](const std::string& text) { job.warn(job.files.photo.name, text); });
    if (rendering.gain_map != nullptr && format.hdr == files::Hdr::kGainMap) {
      result.gain_map = rendering.gain_map->for_result(result.size);
    }
    return result;
  } catch (const Error& error) {
    throw cannot_write(job.files.output, error.what());
  }
}

void write_in_strips(Job& job, const Rendering& rendering, files::Picture result, int quality) {
  const files::Picture description = result;
  // The readers own the queue, so its memory is given back before a codec that holds all starts.
  std::weak_ptr<StripQueue> running;
  const auto start = [&](StripQueue::Output output) -> files::RowReader {
    std::shared_ptr<StripQueue> strips = running.lock();
    if (!strips) running = strips = std::make_shared<StripQueue>(job, rendering, description);
    return std::bind_front(&StripQueue::read, strips, output);
  };
  result.start = std::bind_front(start, StripQueue::kPicture);
  if (result.gain_map) result.gain_map->pixels.start = std::bind_front(start, StripQueue::kGainMap);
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
