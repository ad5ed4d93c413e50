// From a job's files to a scene and its parameters. Errors and notes name the file at fault.
#pragma once

#include "cli/batch/job.h"
#include "pipeline/file_providers.h"
#include "pipeline/resolve.h"

namespace phasor::cli {

/// Opens the job's files, and calls Job::admit(). The depth is the job's map if it has one, or else
/// the photo's own if `embedded`.
pipeline::PhotoFile open_scene(batch::Job& job, bool embedded);

/// Passes any notes on to the job.
pipeline::Parameters resolve_for(batch::Job& job, const pipeline::Request& request,
                                 const pipeline::Scene& scene);

}  // namespace phasor::cli
