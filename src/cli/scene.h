// From a job's files to a scene and its parameters. Errors and notes name the file at fault.
#pragma once

#include <mutex>
#include <optional>

#include "cli/batch/job.h"
#include "pipeline/estimates.h"
#include "pipeline/file_providers.h"
#include "pipeline/resolve.h"

namespace phasor::cli {

/// Finds the depth of one picture after another as the settings say, with one model for them all.
class DepthSupply {
 public:
  /// Throws Error if every picture will need a model that is missing.
  DepthSupply(const settings::Settings& settings, std::size_t pictures);

  settings::DepthSource source() const { return source_; }
  std::shared_ptr<pipeline::Depth> estimate(const pipeline::Scene& scene, batch::Job& job);

 private:
  models::Estimator& estimator();

  settings::DepthSource source_;
  std::string model_;
  bool keeps_model_;
  std::mutex mutex_;
  std::optional<models::Estimator> estimator_;
};

/// Reads the headers of the job's photo, and calls Job::admit().
files::StoredPicture read_photo(batch::Job& job);

/// Opens that photo, and the job's other files. The depth is the job's map if it has one.
pipeline::PhotoFile open_scene(const files::StoredPicture& stored, batch::Job& job,
                               DepthSupply& supply);

inline pipeline::PhotoFile open_scene(batch::Job& job, DepthSupply& supply) {
  return open_scene(read_photo(job), job, supply);
}

/// If the photo is blurred in place, says that the pictures inside it are lost.
void warn_of_replacing(const files::StoredPicture& photo, bool keeps_gain, batch::Job& job);

/// Passes any notes on to the job.
pipeline::Parameters resolve_for(batch::Job& job, const pipeline::Request& request,
                                 const pipeline::Scene& scene);

/// The depth that a blur of the scene follows. The scene keeps it, so it is worked out only once.
depth::DepthMap share_depth(const pipeline::Parameters& parameters, pipeline::Scene& scene);

}  // namespace phasor::cli
