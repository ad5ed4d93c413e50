// A file that is written from scratch. Errors give only the cause.
#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <string_view>

#include "base/owners.h"
#include "files/core/file.h"

namespace phasor::files {

/// The first failure is kept for check() and finish() to throw, so the other methods may be called
/// from C, and from destructors.
class OutputFile {
 public:
  /// Throws Error.
  explicit OutputFile(const path& file);

  bool write(std::string_view bytes);
  bool write(const void* bytes, std::size_t count) {
    return write({static_cast<const char*>(bytes), count});
  }
  bool seek(std::uint64_t position);
  std::uint64_t position() const { return position_; }

  void check() const;
  /// Returns once all is on the disk.
  void finish();

 private:
  bool note(bool succeeded);

  std::unique_ptr<FILE, FreeWith<std::fclose>> stream_;
  std::uint64_t position_ = 0;
  int failure_ = 0;
};

void write_file(const path& file, std::string_view bytes);

}  // namespace phasor::files
