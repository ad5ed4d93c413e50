// Numbers and pieces within a file's bytes.
#pragma once

#include <glib.h>

#include <cstdint>
#include <string>
#include <string_view>

#include "files/core/faults.h"

namespace phasor::files {

/// These throw_truncated() rather than read past the end.
inline std::string_view slice(std::string_view bytes, std::uint64_t start, std::uint64_t size) {
  if (start > bytes.size() || size > bytes.size() - start) throw_truncated();
  return bytes.substr(start, size);
}

inline std::uint32_t big_endian(std::string_view bytes, std::uint64_t start, std::size_t size) {
  std::uint32_t number = 0;
  for (const char byte : slice(bytes, start, size)) {
    number = number << 8 | static_cast<std::uint8_t>(byte);
  }
  return number;
}

inline std::uint32_t little_endian_32(std::string_view bytes, std::uint64_t start) {
  return GUINT32_SWAP_LE_BE(big_endian(bytes, start, 4));
}

inline std::string big_endian_bytes(std::uint32_t number, std::size_t size) {
  std::string bytes(size, '\0');
  for (; size > 0; number >>= 8) bytes[--size] = static_cast<char>(number);
  return bytes;
}

/// Drops `signature` from the start of `bytes`, if it is there.
inline bool consume(std::string_view& bytes, std::string_view signature) {
  if (!bytes.starts_with(signature)) return false;
  bytes.remove_prefix(signature.size());
  return true;
}

/// For C libraries.
inline const std::uint8_t* as_unsigned(std::string_view bytes) {
  return reinterpret_cast<const std::uint8_t*>(bytes.data());
}

}  // namespace phasor::files
