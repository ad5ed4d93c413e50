#include "cli/batch/job.h"

#include <glib/gi18n-lib.h>

#include <chrono>
#include <cstdlib>
#include <deque>
#include <future>
#include <optional>
#include <utility>

#include "cli/batch/interruption.h"
#include "cli/batch/replacement.h"
#include "cli/batch/streams.h"
#include "cli/batch/threads.h"
#include "cli/terminal.h"
#include "files/core/memory.h"
#include "files/core/system.h"

namespace phasor::cli::batch {
namespace {

using Work = std::function<void(Job&)>;

/// A job from its start until its outcome has been shown.
class Running {
 public:
  Running(Batch& batch, const path& input, bool alone, const Work& work) : input_(input) {
    try {
      const Files files = batch.files_for(input);
      job_.emplace(files, replacement_.emplace(files.output).draft(), alone);
      outcome_ = std::async(std::launch::async, [&job = *job_, &work] {
        const std::unique_ptr<Job, FreeWith<leave>> leaves(&job);
        work(job);
      });
    } catch (const std::exception&) {
      std::promise<void> failed;
      failed.set_exception(std::current_exception());
      outcome_ = failed.get_future();
    }
  }

  const path& input() const { return input_; }
  double progress() const { return job_ ? job_->progress.load() : 0; }

  bool ends_soon() const {
    return outcome_.wait_for(std::chrono::milliseconds(30)) == std::future_status::ready;
  }

  /// Call it after the job has ended. Returns whether it succeeded.
  bool conclude() {
    try {
      outcome_.get();
      // A pipe may keep the command waiting, and this leaves nothing to clean up meanwhile.
      if (is_standard_stream(job_->files.output)) allow_interruptions();
      replacement_->commit();
      for (const std::string& remark : job_->remarks()) complain(remark);
      return true;
    } catch (const std::exception& error) {
      complain(is_lack_of_memory(error) ? about(input_, lack_of_memory()) : error.what());
    }
    return false;
  }

  /// Deletes the draft file, without waiting for the job's thread.
  void abandon() { replacement_.reset(); }

 private:
  static void leave(Job* job) { job->leave(); }

  path input_;
  std::optional<Replacement> replacement_;
  std::optional<Job> job_;
  std::future<void> outcome_;
};

/// Shows the first job's progress until it has ended, or the user interrupts.
void watch(const Running& first, const std::string& count) {
  const ProgressBar bar(count + files::to_name(first.input().filename()));
  for (bool ended = false; !ended && !is_interrupted();) {
    ended = first.ends_soon();
    bar.show(first.progress());
  }
}

/// Ends the process at once: an encoder may have minutes to go, and cannot be stopped.
[[noreturn]] void give_up(std::deque<Running>& running) {
  const bool lacks_memory = has_crashed() && files::memory_is_short();
  if (has_crashed()) {
    std::vector<std::string> names;
    names.reserve(running.size());
    for (const Running& job : running) names.push_back(files::to_name(job.input()));
    complain(about(files::to_path(join(names)),
                   lacks_memory ? lack_of_memory() : _("Phasor or a codec crashed")));
  }
  for (Running& job : running) job.abandon();
  if (lacks_memory) std::_Exit(EXIT_FAILURE);
  die_of_interruption();
}

}  // namespace

Job::Job(Files job_files, path job_draft, bool alone)
    : files(std::move(job_files)),
      draft(std::move(job_draft)),
      alone_(alone),
      remarks_(files.remarks) {}

void Job::admit(Size size) {
  constexpr double kLargestSmall = 2e6;
  static std::mutex large;
  if (!alone_ && 1.0 * size.x * size.y <= kLargestSmall) return;
  turn_ = std::unique_lock(large);
  workers_ = all_threads();
}

void Job::leave() { turn_ = {}; }

void Job::note(const path& file, const std::string& text) { remarks_.push_back(about(file, text)); }

void Job::warn(const path& file, const std::string& text) {
  remarks_.push_back(warning_about(file, text));
}

int run_jobs(Batch& batch, const Work& work) {
  const std::vector<path>& inputs = batch.inputs();
  defer_interruptions();
  silence_libraries();
  // More jobs than threads are started, since some wait for the disk or for an earlier job. Under a
  // cap, one would take the memory that another's codec was promised.
  const std::size_t most = files::memory_is_capped() ? 1 : 2 * all_threads().count;
  const bool alone = inputs.size() == 1 || most == 1;
  std::deque<Running> running;
  int status = EXIT_SUCCESS;
  for (std::size_t done = 0; done < inputs.size(); ++done) {
    while (running.size() < most && done + running.size() < inputs.size()) {
      running.emplace_back(batch, inputs[done + running.size()], alone, work);
    }
    watch(running.front(), inputs.size() > 1 ? message("%zu/%zu ", done + 1, inputs.size()) : "");
    if (is_interrupted()) give_up(running);
    if (!running.front().conclude()) status = EXIT_FAILURE;
    running.pop_front();
  }
  return status;
}

}  // namespace phasor::cli::batch
