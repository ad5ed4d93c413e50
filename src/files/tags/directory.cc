#include "files/tags/directory.h"

#include <algorithm>
#include <array>

namespace phasor::files {
namespace {

constexpr int kBigTiff = 43;
constexpr int kFraction = 5;
/// The bytes of one value of each type.
constexpr std::array kTypeSizes = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

}  // namespace

Directory::Directory(std::string_view bytes) : bytes_(bytes) {
  if (!bytes.starts_with("II") && !bytes.starts_with("MM")) return;
  if (integer(bytes, 2, 2) == kBigTiff) width_ = 8;
  *this = at(integer(bytes, width_, width_));
}

std::uint64_t Directory::integer(std::string_view value, std::uint64_t start, int size) const {
  if (start > value.size() || value.size() - start < static_cast<std::size_t>(size)) return 0;
  const bool big_end_first = bytes_.starts_with('M');
  std::uint64_t number = 0;
  for (int i = 0; i < size; ++i) {
    number =
        number << 8 | static_cast<std::uint8_t>(value[start + (big_end_first ? i : size - 1 - i)]);
  }
  return number;
}

Directory Directory::at(std::uint64_t place) const {
  Directory directory = *this;
  directory.place_ = place;
  directory.entries_ =
      place == 0 ? 0 : std::min<std::uint64_t>(integer(bytes_, place, width_ == 8 ? 8 : 2), 0xffff);
  return directory;
}

/// A count comes first. Each entry is a tag, a type, a count, and the value or else its place.
std::uint64_t Directory::entry_place(std::uint64_t index) const {
  return place_ + (width_ == 8 ? 8 : 2) + index * (4 + 2 * width_);
}

Directory Directory::next() const {
  return at(exists() ? integer(bytes_, entry_place(entries_), width_) : 0);
}

Directory Directory::child(int tag, std::size_t index) const {
  const double place = number(tag, index).value_or(0);
  return at(place < bytes_.size() ? static_cast<std::uint64_t>(place) : 0);
}

std::optional<Directory::Entry> Directory::find(int tag) const {
  for (std::uint64_t i = 0; i < entries_ && entry_place(i) < bytes_.size(); ++i) {
    const std::uint64_t entry = entry_place(i);
    if (static_cast<int>(integer(bytes_, entry, 2)) != tag) continue;
    const std::uint64_t type = integer(bytes_, entry + 2, 2);
    const std::uint64_t count = integer(bytes_, entry + 4, width_);
    if (type >= kTypeSizes.size() || kTypeSizes[type] == 0 || count > bytes_.size()) break;
    const std::uint64_t size = count * kTypeSizes[type];
    std::uint64_t start = entry + 4 + width_;
    if (size > static_cast<std::uint64_t>(width_)) start = integer(bytes_, start, width_);
    if (start > bytes_.size() || size > bytes_.size() - start) break;
    return Entry{static_cast<int>(type), bytes_.substr(start, size)};
  }
  return std::nullopt;
}

std::string_view Directory::bytes(int tag) const { return find(tag).value_or(Entry()).value; }

std::optional<double> Directory::number(int tag, std::size_t index) const {
  const std::optional<Entry> entry = find(tag);
  if (!entry) return std::nullopt;
  const int size = kTypeSizes[entry->type];
  if (index >= entry->value.size() / size) return std::nullopt;
  if (entry->type != kFraction) return integer(entry->value, index * size, size);
  const double divisor = integer(entry->value, index * size + 4, 4);
  if (divisor == 0) return std::nullopt;
  return integer(entry->value, index * size, 4) / divisor;
}

}  // namespace phasor::files
