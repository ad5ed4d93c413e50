// libtiff stops inflating once it has a strip's or a tile's bytes. So it never gets to the checksum
// of a stream that damage has made longer.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "files/codecs/libtiff.h"

namespace phasor::files::tiff {

/// Works out the checksum from the decoded rows, which is quick. Only if that fails to match, as it
/// also does for the rarer kinds of sample, is the block inflated once more, to its end.
class DeflateCheck {
 public:
  static bool applies_to(const Tiff& tiff);

  /// A decoded row has `stride` bytes, and `step` samples for each pixel.
  DeflateCheck(const Tiff& tiff, Contents file, std::size_t stride, std::size_t step);

  void add_rows(const std::byte* rows, std::size_t count);
  /// For the rows that were added since the last call. Throws Error.
  void finish(std::uint32_t block);

 private:
  bool inflates_whole(std::uint64_t place, std::uint64_t length) const;

  const Tiff& tiff_;
  Contents file_;
  std::size_t step_;
  std::vector<std::uint16_t> row_;
  std::size_t stride_;
  std::uint32_t sum_ = 1;
  std::size_t bytes_ = 0;
};

}  // namespace phasor::files::tiff
