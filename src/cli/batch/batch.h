// Decides which files go with each picture on the command line.
#pragma once

#include <set>
#include <vector>

#include "cli/command.h"
#include "files/format.h"

namespace phasor::cli::batch {

/// Paths are as the user gave them, since messages show them.
struct Files {
  path input;
  path depth;  ///< Empty if no map is given.
  path output;
  const files::Format* format;  ///< Of the output.
  /// The input's, if the output was to have that but cannot.
  const files::Format* own_format = nullptr;
};

/// --output, --format and --output-quality.
std::vector<Option> output_options();

/// Throws UsageError.
int output_quality(const Arguments& arguments);

class Batch {
 public:
  /// Results in a folder have the `usual` format unless one is chosen; if it is null, each has its
  /// picture's. Throws UsageError.
  explicit Batch(const Arguments& arguments, const files::Format* usual = nullptr);

  /// Makes the output folder if need be. Throws an Error that names the file at fault if the input
  /// is no picture, has no depth map, or would have its result replace a file that the batch needs.
  Files files_for(const path& input);

 private:
  path depth_for(const path& input) const;
  path claim(const path& input, const path& name);

  path output_;
  bool into_folder_ = false;
  const files::Format* format_ = nullptr;  ///< Null if each picture keeps its own.
  path depth_;
  std::set<path> originals_;
  std::set<path> results_;
};

}  // namespace phasor::cli::batch
