// One picture's worth of work, and the running of a batch of them.
#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <string>
#include <vector>

#include "cli/batch/batch.h"
#include "image/geometry.h"
#include "image/workers.h"

namespace phasor::cli::batch {

/// The context of the work on one picture, which runs on a thread of its own.
class Job {
 public:
  /// `alone` says that no other job runs beside it.
  Job(Files job_files, path job_draft, bool alone);

  const Files files;
  const path draft;  ///< Where the result is to be written.

  /// Call it before a picture's pixels are touched. Small pictures are worked on side by side, with
  /// a thread each. Large ones wait here for their turn, and then get all threads.
  void admit(Size size);
  void leave();
  const Workers& workers() const { return workers_; }

  /// For the user, once the job has succeeded.
  void note(const path& file, const std::string& text);
  void warn(const path& file, const std::string& text);
  const std::vector<std::string>& remarks() const { return remarks_; }

  std::atomic<double> progress = 0;

 private:
  bool alone_;
  Workers workers_;
  std::unique_lock<std::mutex> turn_;
  std::vector<std::string> remarks_;
};

/// Does `work` for each input. Results are put in place, and remarks and errors are shown, in the
/// order of the inputs. `work` throws Errors that name the file at fault. Returns the exit status.
int run_jobs(Batch& batch, const std::function<void(Job&)>& work);

}  // namespace phasor::cli::batch
