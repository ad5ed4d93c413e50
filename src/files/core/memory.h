// Memory for pixels and for codecs. A lack of it is always std::bad_alloc.
#pragma once

#include <cstddef>

#include "base/owners.h"
#include "image/geometry.h"

namespace phasor::files {

/// Memory that is not cleared, so that the system provides it only as it is filled.
Owned<std::byte> allocate(std::size_t size);

/// The threads that a codec may start.
int codec_threads();

/// The address space that a codec takes at its peak, with a margin.
struct Footprint {
  double bytes_per_pixel;
  double megabytes;
  double megabytes_per_thread;

  double bytes(Size size) const;
};

/// The codecs of HEIC, AVIF and JPEG XL crash, hang or leave pixels out if an allocation fails. So
/// they are called only once this has found room for all that they will ask for.
void ensure_room(const Footprint& footprint, Size size);

/// Whether the process is so near a limit that this is the likely cause of any failure.
bool memory_is_short();

/// For a library that has failed, and may not say that memory was the cause.
void throw_if_out_of_memory();

}  // namespace phasor::files
