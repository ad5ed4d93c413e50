#include "cli/batch/map_folder.h"

#include <cstring>
#include <system_error>
#include <utility>

#include "base/owners.h"
#include "files/format.h"

namespace phasor::cli::batch {
namespace {

using files::to_name;

constexpr std::string_view kSeparators = "-_. ";

bool names_role(std::string_view words, MapFolder::Role role) {
  const Owned<char> lower(g_ascii_strdown(words.data(), words.size()));
  const auto has = [&](const char* word) { return std::strstr(lower.get(), word) != nullptr; };
  return role == MapFolder::Role::kDepth ? has("depth") || has("disp")
                                         : has("matte") || has("mask") || has("alpha");
}

std::vector<path> pictures_in(const path& folder, std::error_code& error) {
  std::vector<path> found;
  for (const path& file : std::filesystem::directory_iterator(folder, error)) {
    if (files::format_by_extension(file) != nullptr) found.push_back(file);
  }
  return found;
}

}  // namespace

path identity(const path& file) {
  std::error_code error;
  const path resolved =
      std::filesystem::weakly_canonical(std::filesystem::absolute(file, error), error);
  return error ? file : resolved;
}

path folder_of(const path& file) {
  return identity(file.has_parent_path() ? file.parent_path() : ".");
}

MapFolder::MapFolder(const path& folder, Role role, const std::vector<path>& pictures)
    : role_(role) {
  std::error_code error;
  for (const path& map : pictures_in(folder, error)) by_stem_.emplace(to_name(map.stem()), map);
  if (error) throw cannot_read(folder, error.message());

  std::vector<path> named = pictures;
  // Among the maps themselves, a name alone does not tell a picture from a map.
  std::set<path> listed = {identity(folder)};
  for (const path& picture : pictures) {
    pictures_.insert(identity(picture));
    const path beside = folder_of(picture);
    if (!listed.insert(beside).second) continue;
    for (const path& neighbour : pictures_in(beside, error)) named.push_back(neighbour);
  }
  for (const path& picture : named) {
    picture_names_.insert({to_name(picture.stem()), to_name(picture.filename())});
  }
}

std::vector<path> MapFolder::maps_for(const path& picture) const {
  const std::string stem = to_name(picture.stem());
  std::vector<path> exact;
  std::vector<path> named_for_role;
  std::vector<path> longer;
  for (auto at = by_stem_.lower_bound(stem); at != by_stem_.end() && at->first.starts_with(stem);
       ++at) {
    const auto& [name, map] = *at;
    if (name == stem) {
      if (identity(map) != identity(picture)) exact.push_back(map);
    } else if (kSeparators.find(name[stem.size()]) != kSeparators.npos &&
               !is_anothers(map, picture)) {
      const std::string ending = name.substr(stem.size());
      if (names_role(ending, role_)) {
        named_for_role.push_back(map);
      } else if (!names_role(ending, Role::kDepth)) {
        longer.push_back(map);
      }
    }
  }
  return !exact.empty() ? exact : !named_for_role.empty() ? named_for_role : longer;
}

/// Whether more of the map's name is another picture's, as "a-1_depth" is that of "a-1.jpg"; or it
/// seems to be another picture itself, as "a-1.jpg" does beside "a.jpg".
bool MapFolder::is_anothers(const path& map, const path& picture) const {
  const std::string name = to_name(map.stem()) + '.';
  const std::size_t own = to_name(picture.stem()).size();
  for (std::size_t end = own; (end = name.find_first_of(kSeparators, end + 1)) != name.npos;) {
    const std::string start = name.substr(0, end);
    if (start == to_name(picture.filename()) || names_role(start.substr(own), role_)) {
      return pictures_.contains(identity(map));
    }
    if (picture_names_.contains(start)) return true;
  }
  return pictures_.contains(identity(map)) ||
         (folder_of(map) == folder_of(picture) &&
          files::format_by_extension(map) == files::format_by_extension(picture));
}

}  // namespace phasor::cli::batch
