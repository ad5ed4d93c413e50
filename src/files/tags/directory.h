// A directory of tags, as TIFF, BigTIFF, Exif and a JPEG's multi-picture index lay it out.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace phasor::files {

/// It refers to the bytes. Whatever is missing, damaged or out of their bounds reads as absent.
class Directory {
 public:
  /// The first in `bytes`, which start at the byte order mark.
  explicit Directory(std::string_view bytes);

  bool exists() const { return entries_ > 0; }
  std::uint64_t place() const { return place_; }
  /// The next in the chain, which may be a loop.
  Directory next() const;
  /// One that a tag points to.
  Directory child(int tag, std::size_t index = 0) const;

  bool has(int tag) const { return find(tag).has_value(); }
  std::string_view bytes(int tag) const;
  /// For unsigned integers and fractions.
  std::optional<double> number(int tag, std::size_t index = 0) const;

  /// An unsigned integer within `value`, in this directory's byte order, or 0.
  std::uint64_t integer(std::string_view value, std::uint64_t start, int size) const;

 private:
  struct Entry {
    int type;
    std::string_view value;
  };

  Directory at(std::uint64_t place) const;
  std::optional<Entry> find(int tag) const;
  std::uint64_t entry_place(std::uint64_t index) const;

  std::string_view bytes_;
  int width_ = 4;  ///< Of an offset, in bytes: 8 in a BigTIFF.
  std::uint64_t place_ = 0;
  std::uint64_t entries_ = 0;
};

}  // namespace phasor::files
