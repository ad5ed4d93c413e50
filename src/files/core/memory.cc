#include "files/core/memory.h"

#include <algorithm>
#include <cerrno>
#include <new>

#include "files/core/system.h"

namespace phasor::files {

Owned<std::byte> allocate(std::size_t size) {
  Owned<std::byte> memory(static_cast<std::byte*>(g_try_malloc(size)));
  if (!memory) throw std::bad_alloc();
  return memory;
}

int codec_threads() { return std::min<int>(g_get_num_processors(), 16); }

double Footprint::bytes(Size size) const {
  return bytes_per_pixel * size.x * size.y +
         1e6 * (megabytes + megabytes_per_thread * codec_threads());
}

void ensure_room(const Footprint& footprint, Size size) {
  if (!has_room(footprint.bytes(size))) throw std::bad_alloc();
}

bool memory_is_short() { return !has_room(32e6); }

void throw_if_out_of_memory() {
  if (errno == ENOMEM || memory_is_short()) throw std::bad_alloc();
}

}  // namespace phasor::files
