// The process that reads, blurs and writes one picture.
//
// On a damaged file or a full disk, GEGL's loaders and savers may call exit(), crash, or only write
// to standard error. So they run in a second `phasor`, which the first one supervises: a batch then
// outlives any file, and every failure ends as one line and no litter.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "cli/job.h"

namespace phasor::cli {

/// The subcommand that a supervisor starts. It is no part of the public interface.
inline constexpr const char* kWorkerCommand = "internal-worker";

/// A worker reports in lines that start with kReportMark and one of these.
enum class Report : char {
  kStage = 's',     ///< The start of the message, should anything fail from here on.
  kProgress = 'p',  ///< A percentage.
  kWarning = 'w',   ///< A whole message.
  kFailure = 'f',   ///< The end of the message.
};
inline constexpr char kReportMark = '\x1e';

/// The words after kWorkerCommand that make a worker write the result of `job` to `draft`.
std::vector<std::string> worker_arguments(const Job& job, const path& draft);

/// Does what those words say, and returns the exit status.
int work(std::span<const std::string> words);

}  // namespace phasor::cli
