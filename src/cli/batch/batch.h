// Decides which files go with each picture on the command line.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "cli/batch/map_folder.h"
#include "cli/command.h"
#include "files/format.h"

namespace phasor::cli::batch {

enum class Results {
  kPictures,   ///< In a folder, each has its photo's format unless one is chosen.
  kDepthMaps,  ///< They are PNGs unless a format is chosen, and never replace their photos.
};

struct Input {
  path name;  ///< As the user gave it, since messages show it.
  files::Contents contents;
};

struct Files {
  Results results;
  Input photo;
  std::optional<Input> map, matte;
  path output;
  const files::Format* format;  ///< Of the output.
  bool in_place = false;        ///< The output is the photo's own file.
  /// What was chosen for the user, to be said once the result is there.
  std::vector<std::string> remarks = {};
};

/// --output, --format and --output-quality.
std::vector<Option> output_options();

/// Throws UsageError.
int output_quality(const Arguments& arguments);

class Batch {
 public:
  /// Reads all of standard input, if that is asked for. Throws UsageError, or Error for the map
  /// or the matte.
  Batch(const Arguments& arguments, Results results);

  const std::vector<path>& inputs() const { return inputs_; }

  /// Makes the output folder if need be. Throws an Error that names the file at fault if the input
  /// is no picture, has no depth map or matte, or would have its result replace a file that the
  /// batch needs.
  Files files_for(const path& input);

 private:
  /// Where each picture's depth map is, or its matte.
  struct Companion {
    MapFolder::Role role;
    path given;  ///< Empty if there is none.
    std::optional<MapFolder> folder = {};

    /// All that fit equally well.
    std::vector<path> files_for(const path& picture) const;
  };

  void choose_output(const Arguments& arguments);
  void protect_originals();
  Input open(const path& file) const;
  std::optional<Input> find(const Companion& companion, Files& files) const;
  void claim(const path& name, Files& files);

  Results kind_;
  std::vector<path> inputs_;
  path output_;
  bool into_folder_ = false;
  const files::Format* format_ = nullptr;  ///< Null if each picture keeps its own.
  Companion depth_, matte_;
  files::Contents standard_input_;
  std::set<path> originals_;
  std::set<path> their_folders_;
  std::set<path> results_;
};

}  // namespace phasor::cli::batch
