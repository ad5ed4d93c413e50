// What reading and writing TIFF share.
#pragma once

#include <tiffio.h>

#include <functional>
#include <memory>

#include "base/owners.h"
#include "files/core/file.h"

namespace phasor::files::tiff {

/// libtiff's handle on a file whose bytes go through functions of ours.
class Tiff {
 public:
  /// Moves that many bytes between memory and that place in the file, and says how many it did.
  using Transfer = std::function<std::size_t(std::uint64_t place, void* bytes, std::size_t count)>;

  /// `mode` is libtiff's. Throws Error.
  Tiff(const char* mode, std::uint64_t size, Transfer transfer);
  /// For reading the picture whose directory is at that place.
  Tiff(const Contents& file, std::uint64_t directory);
  Tiff(const Tiff&) = delete;
  Tiff& operator=(const Tiff&) = delete;

  TIFF* get() const { return handle_.get(); }

  /// A tag's value, or its default, or 0.
  template <typename T>
  T tag(std::uint32_t name) const {
    T value = 0;
    TIFFGetFieldDefaulted(get(), name, &value);
    return value;
  }

  /// Throws if a call that decodes has failed, or has made up pixels.
  void check(bool succeeded) const;

 private:
  void check_header(bool succeeded);

  Transfer transfer_;
  std::uint64_t size_;
  std::uint64_t place_ = 0;
  bool ran_out_ = false;
  bool saw_damage_ = false;
  std::unique_ptr<TIFF, FreeWith<TIFFClose>> handle_;
};

}  // namespace phasor::files::tiff
