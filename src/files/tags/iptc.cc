#include "files/tags/iptc.h"

#include "files/core/bytes.h"

namespace phasor::files {
namespace {

constexpr std::uint32_t kIptcResource = 0x0404;

std::uint64_t padded_to_even(std::uint64_t size) { return size + size % 2; }

}  // namespace

std::string iptc_records(std::string_view block) {
  std::string records;
  // A record is a marker, two numbers, and a length, or for a long one the size of its length.
  for (std::size_t at = 0; (at = block.find('\x1c', at)) != block.npos && at + 5 <= block.size();) {
    std::uint64_t size = big_endian(block, at + 3, 2);
    if (size >= 0x8000) {
      const std::size_t digits = size - 0x8000;
      if (digits > 4 || at + 5 + digits > block.size()) break;
      size = std::uint64_t{digits} + big_endian(block, at + 5, digits);
    }
    if (size > block.size() - at - 5) break;
    const std::uint32_t number = big_endian(block, at + 1, 2);
    // 2:200 to 2:202 are a preview, and records 7 to 9 the picture itself.
    const bool is_picture =
        (number >= 0x2c8 && number <= 0x2ca) || (number >= 0x700 && number < 0xa00);
    if (!is_picture) records += block.substr(at, 5 + size);
    at += 5 + size;
  }
  return records;
}

std::string iptc_in_resources(std::string_view resources) {
  std::string iptc;
  // A resource is a signature, a number, a name with its length, and data with its length.
  for (std::uint64_t at = 0; at + 12 <= resources.size();) {
    const std::uint64_t data = at + 10 + padded_to_even(1 + big_endian(resources, at + 6, 1));
    if (data > resources.size()) break;
    const std::uint32_t size = big_endian(resources, data - 4, 4);
    if (resources.substr(at, 4) == "8BIM" && big_endian(resources, at + 4, 2) == kIptcResource) {
      iptc += resources.substr(data, size);
    }
    at = data + padded_to_even(size);
  }
  return iptc_records(iptc);
}

std::string iptc_as_resource(const std::string& iptc) {
  if (iptc.empty()) return {};
  return "8BIM" + big_endian_bytes(kIptcResource << 16, 4) + big_endian_bytes(iptc.size(), 4) +
         iptc + std::string(iptc.size() % 2, '\0');
}

}  // namespace phasor::files
