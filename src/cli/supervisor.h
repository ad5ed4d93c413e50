// Runs a worker (see worker.h), and makes sense of how it ends.
#pragma once

#include "cli/job.h"
#include "cli/terminal.h"

namespace phasor::cli {

/// Tells how to start this program again: by argv[0].
void set_own_program(const char* name);

/// Has a worker write the job's result to `draft`. Throws an Error that names the file at fault, or
/// an Interruption. Either way the worker has ended.
void supervise(const Job& job, const path& draft, const ProgressBar& bar);

}  // namespace phasor::cli
