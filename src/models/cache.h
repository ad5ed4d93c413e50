// Bytes that took long to work out, kept in files between runs.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "files/core/file.h"

namespace phasor::models {

/// It never fails: what cannot be written, or is damaged, is simply not there. Threads and
/// processes may share its folder.
class Cache {
 public:
  /// In the user's cache folder, with as many megabytes as PHASOR_CACHE_MB says.
  Cache();
  Cache(files::path folder, std::uintmax_t most_bytes);

  /// A key is a digest.
  std::optional<std::string> find(const std::string& key) const;
  /// Makes room by forgetting what was used longest ago.
  void keep(const std::string& key, std::string_view bytes) const;

  /// The SHA-256 of a file, which is read only if it has changed. Throws as digest_of_file() does.
  std::string remembered_digest(const files::path& file) const;

 private:
  files::path file_of(const std::string& key) const;
  void trim() const;

  files::path folder_;
  std::uintmax_t most_bytes_;
};

}  // namespace phasor::models
