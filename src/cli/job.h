// One picture's worth of work.
#pragma once

#include "cli/picture/file_format.h"
#include "settings/settings.h"

namespace phasor::cli {

/// Paths are as the user gave them, since messages show them.
struct Files {
  path input;
  path depth;  ///< Empty for an even blur.
  path output;
  const FileFormat* format;  ///< Of the output.
};

struct Job {
  Files files;
  settings::Settings settings;
  int output_quality;
};

}  // namespace phasor::cli
