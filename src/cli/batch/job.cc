#include "cli/batch/job.h"

#include <glib/gi18n-lib.h>

#include <chrono>
#include <cstdlib>
#include <deque>
#include <future>
#include <new>
#include <optional>
#include <utility>

#include "cli/batch/interruption.h"
#include "cli/batch/replacement.h"
#include "cli/batch/threads.h"
#include "cli/terminal.h"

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
      replacement_->commit();
      for (const std::string& remark : job_->remarks()) complain(remark);
      return true;
    } catch (const std::bad_alloc&) {
      complain(about(input_, _("there is not enough memory")));
    } catch (const std::exception& error) {
      complain(error.what());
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

}  // namespace

Job::Job(Files job_files, path job_draft, bool alone)
    : files(std::move(job_files)), draft(std::move(job_draft)), alone_(alone) {
  if (files.own_format != nullptr) {
    note(files.input,
         message(_("%s cannot be written, so its result is %s"), files.own_format->name.c_str(),
                 files::to_name(files.output).c_str()));
  }
}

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
  remarks_.push_back(message(_("warning: %s"), about(file, text).c_str()));
}

int run_jobs(Batch& batch, const std::vector<std::string>& inputs, const Work& work) {
  defer_interruptions();
  // More jobs than threads are started, since some wait for the disk or for an earlier job.
  const std::size_t most = 2 * all_threads().count;
  std::deque<Running> running;
  int status = EXIT_SUCCESS;
  for (std::size_t done = 0; done < inputs.size(); ++done) {
    while (running.size() < most && done + running.size() < inputs.size()) {
      running.emplace_back(batch, files::to_path(inputs[done + running.size()]), inputs.size() == 1,
                           work);
    }
    watch(running.front(), inputs.size() > 1 ? message("%zu/%zu ", done + 1, inputs.size()) : "");
    if (is_interrupted()) {  // An encoder may have minutes to go, and cannot be stopped.
      for (Running& job : running) job.abandon();
      die_of_interruption();
    }
    if (!running.front().conclude()) status = EXIT_FAILURE;
    running.pop_front();
  }
  return status;
}

}  // namespace phasor::cli::batch
