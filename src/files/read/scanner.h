// Goes through a file from byte to byte, for the formats that have no library.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

#include "files/core/faults.h"
#include "files/core/file.h"

namespace phasor::files {

class Scanner {
 public:
  static constexpr int kEnd = -1;

  explicit Scanner(Contents file, std::uint64_t place = 0) : file_(std::move(file)), end_(place) {}

  std::uint64_t place() const { return end_ - (filled_ - next_); }

  int peek() {
    if (next_ == filled_) {
      next_ = 0;
      end_ += filled_ = file_.read(end_, buffer_.data(), buffer_.size());
    }
    return next_ < filled_ ? buffer_[next_] : kEnd;
  }

  /// Throws Error at the end.
  std::uint8_t take() {
    if (peek() == kEnd) throw_truncated();
    return buffer_[next_++];
  }

 private:
  Contents file_;
  std::uint64_t end_;  ///< The place of the first byte after the buffer's.
  std::array<std::uint8_t, 1 << 14> buffer_ = {};
  std::size_t filled_ = 0;
  std::size_t next_ = 0;
};

}  // namespace phasor::files
