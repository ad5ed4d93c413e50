#include "models/cache.h"

#include <glib/gstdio.h>

#include <algorithm>
#include <functional>
#include <system_error>
#include <tuple>
#include <utility>
#include <vector>

#include "base/environment.h"
#include "kernel/number.h"
#include "models/digest.h"

namespace phasor::models {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kEntryExtension = ".cached";
constexpr std::size_t kDigestLength = 64;

std::uintmax_t wished_bytes() {
  constexpr double kMegabytes = 256;
  const double megabytes =
      kernel::parse_number(from_environment("PHASOR_CACHE_MB")).value_or(kMegabytes);
  return 1e6 * std::clamp(megabytes, 0.0, 1e9);
}

}  // namespace

Cache::Cache() : Cache(files::to_path(g_get_user_cache_dir()) / "phasor", wished_bytes()) {}

Cache::Cache(files::path folder, std::uintmax_t most_bytes)
    : folder_(std::move(folder)), most_bytes_(most_bytes) {}

files::path Cache::file_of(const std::string& key) const {
  return folder_ / (key + std::string(kEntryExtension));
}

// An entry is the digest of its bytes, and then those.
std::optional<std::string> Cache::find(const std::string& key) const try {
  if (most_bytes_ == 0) return std::nullopt;
  const files::Contents entry(file_of(key));
  const std::string_view bytes =
      entry.bytes().substr(std::min(kDigestLength, entry.bytes().size()));
  if (!entry.bytes().starts_with(digest_of({bytes}))) return std::nullopt;
  std::error_code ignored;
  fs::last_write_time(file_of(key), fs::file_time_type::clock::now(), ignored);
  return std::string(bytes);
} catch (const Error&) {
  return std::nullopt;
}

void Cache::keep(const std::string& key, std::string_view bytes) const {
  if (most_bytes_ == 0) return;
  const std::string entry = digest_of({bytes}).append(bytes);
  // For the user's eyes alone, since a depth map shows who is in a photo.
  if (entry.size() <= most_bytes_ &&
      g_mkdir_with_parents(files::to_name(folder_).c_str(), 0700) == 0) {
    g_file_set_contents_full(files::to_name(file_of(key)).c_str(), entry.data(), std::ssize(entry),
                             G_FILE_SET_CONTENTS_CONSISTENT, 0600, nullptr);
  }
  trim();
}

void Cache::trim() const {
  std::vector<std::tuple<fs::file_time_type, std::uintmax_t, fs::path>> entries;
  std::error_code error;
  for (fs::directory_iterator file(folder_, error), end; file != end; file.increment(error)) {
    // A write that was cut off leaves more after the extension.
    if (files::to_name(file->path().filename()).find(kEntryExtension) == std::string::npos)
      continue;
    std::error_code gone;
    const std::uintmax_t size = file->file_size(gone);
    if (!gone) entries.emplace_back(file->last_write_time(gone), size, file->path());
  }
  std::ranges::sort(entries, std::greater());
  for (std::uintmax_t kept = 0; const auto& [used, size, file] : entries) {
    if ((kept += size) > most_bytes_) fs::remove(file, error);
  }
}

std::string Cache::remembered_digest(const files::path& file) const {
  GStatBuf status = {};
  std::error_code error;
  const auto written = fs::last_write_time(file, error).time_since_epoch().count();
  if (error || g_stat(files::to_name(file).c_str(), &status) != 0) return digest_of_file(file);
  std::string identity = files::to_name(fs::absolute(file, error));
  for (const auto number : std::initializer_list<std::int64_t>{
           static_cast<std::int64_t>(written), status.st_ctime, status.st_size,
           static_cast<std::int64_t>(status.st_ino)}) {
    identity += ' ' + std::to_string(number);
  }
  const std::string key = digest_of({"file ", identity});
  if (std::optional<std::string> known = find(key)) return std::move(*known);
  std::string digest = digest_of_file(file);
  keep(key, digest);
  return digest;
}

}  // namespace phasor::models
