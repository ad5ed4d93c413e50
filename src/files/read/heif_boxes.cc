#include "files/read/heif_boxes.h"

#include <algorithm>
#include <cstdint>
#include <set>

#include "files/core/bytes.h"

namespace phasor::files::heif {
namespace {

/// Drops a number of that many bytes, which may be none, from `bytes`.
std::uint64_t take_number(std::string_view& bytes, std::size_t size) {
  std::uint64_t number = 0;
  for (std::size_t i = 0; i < size; ++i) number = number << 8 | big_endian(bytes, i, 1);
  bytes.remove_prefix(size);
  return number;
}

std::uint64_t take_version(std::string_view& body) {
  return take_number(body, kVersionAndFlags) >> 24;
}

/// Drops the first box from `bytes`.
Box take_box(std::string_view& bytes) {
  std::uint64_t size = big_endian(bytes, 0, 4);
  const std::size_t header = size == 1 ? 16 : 8;
  if (size == 1) size = std::uint64_t{big_endian(bytes, 8, 4)} << 32 | big_endian(bytes, 12, 4);
  if (size == 0) size = bytes.size();
  if (size < header) throw_damaged_header();
  const std::string_view whole = slice(bytes, 0, size);
  bytes.remove_prefix(size);
  return {whole.substr(4, 4), whole.substr(header)};
}

std::set<std::uint64_t> coded_pictures(std::string_view meta) {
  std::string_view list = body_of("iinf", meta);
  const std::uint64_t version = take_version(list);
  take_number(list, version == 0 ? 2 : 4);  // The count.
  std::set<std::uint64_t> items;
  for (auto [type, entry] : boxes_in(list)) {
    const std::uint64_t id = take_number(entry, take_version(entry) < 3 ? 2 : 4);
    take_number(entry, 2);  // Its protection.
    if (entry.starts_with("hvc1") || entry.starts_with("av01")) items.insert(id);
  }
  return items;
}

/// Encoders pad with less than this, and no disk has smaller sectors.
bool has_a_sector_of_zeros(std::string_view bytes) {
  constexpr std::size_t kSector = 512;
  for (std::size_t at = 0; (at = bytes.find('\0', at)) != bytes.npos;) {
    const std::size_t end = std::min(bytes.find_first_not_of('\0', at), bytes.size());
    if (end - at >= kSector) return true;
    at = end;
  }
  return false;
}

}  // namespace

std::vector<Box> boxes_in(std::string_view bytes) {
  std::vector<Box> boxes;
  while (bytes.size() >= 8) boxes.push_back(take_box(bytes));
  return boxes;
}

std::string_view body_of(std::string_view type, std::string_view bytes) {
  while (true) {
    if (const Box box = take_box(bytes); box.type == type) return box.body;
  }
}

std::string_view meta_of(std::string_view file) {
  std::string_view meta = body_of("meta", file);
  take_version(meta);
  return meta;
}

bool has_holes(std::string_view file) {
  const std::set<std::uint64_t> coded = coded_pictures(meta_of(file));
  std::string_view table = body_of("iloc", meta_of(file));
  const std::uint64_t version = take_version(table);
  // Four bits each give the sizes of offsets, lengths, base offsets and indices.
  const std::uint64_t sizes = take_number(table, 2);
  const std::size_t id_size = version < 2 ? 2 : 4;
  std::uint64_t unread = file.size();  // Items that overlap must not multiply the work.
  for (std::uint64_t items = take_number(table, id_size); items > 0; --items) {
    const bool is_coded = coded.contains(take_number(table, id_size));
    const bool is_by_offset = version == 0 || take_number(table, 2) % 16 == 0;
    take_number(table, 2);  // Which file it is in.
    const std::uint64_t base = take_number(table, sizes >> 4 & 15);
    for (std::uint64_t extents = take_number(table, 2); extents > 0; --extents) {
      take_number(table, version == 0 ? 0 : sizes & 15);
      const std::uint64_t offset = base + take_number(table, sizes >> 12);
      const std::uint64_t length = take_number(table, sizes >> 8 & 15);
      if (!is_coded || !is_by_offset || length > unread) continue;
      unread -= length;
      if (has_a_sector_of_zeros(slice(file, offset, length))) return true;
    }
  }
  return false;
}

}  // namespace phasor::files::heif
