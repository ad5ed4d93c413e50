// Finds each picture's depth map, or its matte, in a folder, by its name.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "cli/messages.h"

namespace phasor::cli::batch {

/// "a.jpg" finds "a.png". Failing that it finds what estimators write, such as "a_depth.png",
/// "a-0000.png" or "a.jpg.png", unless that is named after another picture.
class MapFolder {
 public:
  enum class Role { kDepth, kMatte };

  /// Throws Error if the folder cannot be listed.
  MapFolder(const path& folder, Role role, const std::vector<path>& pictures);

  /// All that fit equally well.
  std::vector<path> maps_for(const path& picture) const;

 private:
  bool is_anothers(const path& map, const path& picture) const;

  Role role_;
  std::multimap<std::string, path> by_stem_;
  std::set<path> pictures_;  ///< The batch's identities.
  /// Of the batch's pictures and those beside them, with and without the extension.
  std::set<std::string> picture_names_;
};

/// The same for all names of one file, whether or not it exists.
path identity(const path& file);
/// The identity of the folder that holds the file, or the link of that name.
path folder_of(const path& file);

}  // namespace phasor::cli::batch
