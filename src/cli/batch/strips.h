// Writes a result that is rendered strip by strip. While one strip is rendered, the one before it
// is encoded, and the picture's rows for the next are decoded. So memory follows the width alone.
#pragma once

#include <functional>

#include "cli/batch/job.h"
#include "files/raster.h"
#include "image/source.h"

namespace phasor::cli::batch {

struct Rendering {
  Rect bounds;         ///< Of the result, in the photo's coordinates.
  int margin = 0;      ///< How many rows above and below a strip it reads of the photo.
  bool wraps = false;  ///< It also reads rows at the photo's other end.
  /// `render` gives pixels like those of this picture's source().
  const files::Picture& like;
  std::function<void(const Rect& strip, const Sink& sink)> render;
};

/// Writes the job's draft as `result` describes it. Throws Errors that name the file at fault.
void write_in_strips(Job& job, files::Raster& photo, const Rendering& rendering,
                     files::Picture result, int quality);

/// files::storable() for the job's format, with an Error that names the output.
files::Picture result_for(const Job& job, const files::Picture& like, const Rect& bounds);

}  // namespace phasor::cli::batch
