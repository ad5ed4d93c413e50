// Files as bytes. Errors give only the cause, since the caller knows what the file is to the user.
#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "base/message.h"
#include "base/owners.h"

namespace phasor::files {

using std::filesystem::path;

/// Between paths and the names that GLib and the file libraries take: UTF-8 on Windows, and the
/// bytes as they are elsewhere. path::string() would use Windows' legacy code page.
path to_path(std::string_view name);
std::string to_name(const path& file);

/// What a file holds. Copies share it.
class Contents {
 public:
  /// Maps the file into memory. Throws Error.
  explicit Contents(const path& file);
  /// For a file within a file.
  static Contents copy_of(std::string_view bytes);

  std::string_view bytes() const { return bytes_; }
  /// Empty for a copy.
  const path& file() const { return file_; }

 private:
  Contents() = default;

  path file_;
  std::shared_ptr<const void> owner_;
  std::string_view bytes_;
};

/// A file that is written from scratch. The first failure is kept for check() and finish() to
/// throw, so the other methods may be called from C, and from destructors.
class OutputFile {
 public:
  /// Throws Error.
  explicit OutputFile(const path& file);

  bool write(std::string_view bytes);
  bool seek(std::uint64_t position);
  std::uint64_t position() const { return position_; }
  std::uint64_t size() const { return size_; }

  void check() const;
  /// Returns once all is on the disk.
  void finish();

 private:
  bool note(bool succeeded);

  std::unique_ptr<FILE, FreeWith<std::fclose>> stream_;
  std::uint64_t position_ = 0;
  std::uint64_t size_ = 0;
  int failure_ = 0;
};

void write_file(const path& file, std::string_view bytes);

}  // namespace phasor::files
