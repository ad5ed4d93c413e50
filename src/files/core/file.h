// Files as bytes. Errors give only the cause, since the caller knows what the file is to the user.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "base/message.h"

namespace phasor::files {

using std::filesystem::path;

/// Between paths and the names that GLib and the file libraries take: UTF-8 on Windows, and the
/// bytes as they are elsewhere. path::string() would use Windows' legacy code page.
path to_path(std::string_view name);
std::string to_name(const path& file);

/// What a file holds, or a part of that. Copies and parts share it, and so may threads.
class Contents {
 public:
  Contents() = default;
  /// Maps the file into memory. Throws Error.
  explicit Contents(const path& file);
  static Contents of(std::string bytes);

  /// For headers. The pages that are looked at stay in the process's memory.
  std::string_view bytes() const { return bytes_; }
  bool empty() const { return bytes_.empty(); }

  /// For pixels: copies up to `count` bytes without keeping them in memory, and says how many.
  std::size_t read(std::uint64_t place, void* to, std::size_t count) const noexcept;

  /// `inner` lies within bytes().
  Contents part(std::string_view inner) const;

 private:
  struct Store;

  std::shared_ptr<Store> store_;
  std::string_view bytes_;
};

}  // namespace phasor::files
