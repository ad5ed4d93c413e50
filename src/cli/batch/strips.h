// Writes a result that is rendered strip by strip. While one strip is rendered, the one before it
// is encoded, and the picture's rows for the next are decoded. So memory follows the width alone.
#pragma once

#include <optional>

#include "cli/batch/job.h"
#include "files/gain_map.h"
#include "pipeline/file_providers.h"
#include "pipeline/pipeline.h"

namespace phasor::cli::batch {

struct Rendering {
  /// The same blur of a gain map's gains, by which the blurred light is divided.
  struct Gains {
    pipeline::Scene scene;
    pipeline::Pipeline pipeline;
  };

  const pipeline::PhotoFile& photo;
  const pipeline::Pipeline& pipeline;
  /// The pipeline gives pixels like those of this picture's source().
  const files::Picture& like;
  files::GainMap* gain_map = nullptr;  ///< If the scene's photo has been through one.
  std::optional<Gains> gains = {};     ///< If the result is a plain picture again.
  files::Dither dither = {};
};

/// Writes the job's draft as `result` describes it. Throws Errors that name the file at fault.
void write_in_strips(Job& job, const Rendering& rendering, files::Picture result, int quality);

/// files::storable() for the job's format, with any gain map, and with an Error that names the
/// output.
files::Picture result_for(Job& job, const Rendering& rendering);

}  // namespace phasor::cli::batch
