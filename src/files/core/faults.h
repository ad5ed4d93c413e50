// Why a picture cannot be read, in the same words for every format. The libraries' own messages
// are for programmers, and are neither shown nor looked into.
#pragma once

#include <cstdint>

#include "base/message.h"
#include "image/geometry.h"

namespace phasor::files {

inline constexpr int kMaxMegapixels = 500;

/// A fault of the picture that is being read, which shows while its result is being written.
struct ReadError : Error {
  using Error::Error;
};

[[noreturn]] void throw_truncated();
[[noreturn]] void throw_damaged();
[[noreturn]] void throw_damaged_header();
[[noreturn]] void throw_animated();
[[noreturn]] void throw_unencodable();

/// The size that a header claims. Throws Error if it is empty or past the limit.
Size checked_size(std::int64_t width, std::int64_t height, int megapixels = kMaxMegapixels);

}  // namespace phasor::files
