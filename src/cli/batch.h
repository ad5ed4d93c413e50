// Decides which files go with each picture on the command line.
#pragma once

#include <set>

#include "cli/command.h"
#include "cli/job.h"

namespace phasor::cli {

class Batch {
 public:
  /// Throws UsageError.
  explicit Batch(const Arguments& arguments);

  /// Makes the output folder if need be. Throws an Error that names the file at fault if the input
  /// is no picture, has no depth map, or would have its result replace a file that the batch needs.
  Files files_for(const path& input);

 private:
  path depth_for(const path& input) const;
  path claim(const path& input, const path& name);

  path output_;
  bool into_folder_ = false;
  const FileFormat* format_ = nullptr;  ///< Null if each picture keeps its own.
  path depth_;
  std::set<path> originals_;
  std::set<path> results_;
};

}  // namespace phasor::cli
