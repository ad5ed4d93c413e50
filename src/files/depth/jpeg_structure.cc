#include "files/depth/jpeg_structure.h"

#include <algorithm>
#include <map>
#include <optional>

namespace phasor::files::embedded {
namespace {

using namespace std::string_view_literals;

constexpr int kEndOfImage = 0xd9;
constexpr int kStartOfScan = 0xda;
constexpr int kApp1 = 0xe1;
constexpr int kApp2 = 0xe2;

/// An unsigned number of `size` bytes, or 0 if it is not all there.
std::uint32_t number_at(Bytes bytes, std::uint64_t offset, int size, bool big_endian = true) {
  if (offset + size > bytes.size()) return 0;
  std::uint32_t number = 0;
  for (int i = 0; i < size; ++i)
    number = number << 8 | bytes[offset + (big_endian ? i : size - 1 - i)];
  return number;
}

/// Exif and the multi-picture index are both laid out as a TIFF directory.
struct Directory {
  Bytes bytes;

  std::uint32_t at(std::uint64_t offset, int size) const {
    return number_at(bytes, offset, size, as_text(bytes).starts_with("MM"));
  }

  /// The offset of a tag's entry: the tag, its type, a count at 4, and a value or an offset at 8.
  std::optional<std::uint64_t> find(std::uint32_t tag) const {
    const std::uint64_t start = at(4, 4);
    for (std::uint32_t i = 0; i < at(start, 2); ++i) {
      if (const std::uint64_t entry = start + 2 + 12 * i; at(entry, 2) == tag) return entry;
    }
    return std::nullopt;
  }
};

/// Offsets in the index count from the index itself, which is at `base` in the file.
std::vector<JpegStructure::Appended> pictures_in(Directory index, std::uint64_t base) {
  constexpr std::uint32_t kRecord = 16;
  constexpr std::uint32_t kMostPictures = 64;
  std::vector<JpegStructure::Appended> pictures;
  const std::optional<std::uint64_t> entry = index.find(0xb002);
  if (!entry) return pictures;
  // The first record is the photo's own.
  for (std::uint32_t i = 1; i < std::min(index.at(*entry + 4, 4) / kRecord, kMostPictures); ++i) {
    const std::uint64_t record = std::uint64_t{index.at(*entry + 8, 4)} + kRecord * i;
    pictures.push_back({base + index.at(record + 8, 4), index.at(record + 4, 4)});
  }
  return pictures;
}

/// Drops `signature` from the start of `bytes`, if it is there.
bool consume(Bytes& bytes, std::string_view signature) {
  if (!as_text(bytes).starts_with(signature)) return false;
  bytes = bytes.subspan(signature.size());
  return true;
}

/// Each part starts with the name that the main packet gives the whole, its length, and an offset.
std::string join_extended_xmp(const std::vector<Bytes>& parts, std::string_view xmp) {
  constexpr std::size_t kName = 32;
  constexpr std::size_t kHeader = kName + 8;
  std::map<std::uint32_t, std::string_view> by_offset;
  for (const Bytes part : parts) {
    if (part.size() < kHeader || xmp.find(as_text(part.first(kName))) == std::string_view::npos)
      continue;
    by_offset[number_at(part, kName + 4, 4)] = as_text(part.subspan(kHeader));
  }
  std::string whole;
  for (const auto& [offset, text] : by_offset) {
    if (offset != whole.size()) break;
    whole += text;
  }
  return whole;
}

bool starts_a_frame(int marker) {
  return (marker & 0xf0) == 0xc0 && marker != 0xc4 && marker != 0xc8 && marker != 0xcc;
}

/// Moves `at` to the next marker's 0xff, and returns that marker, or 0 at the end of the file.
/// Within pixels, 0xff is followed by 0 or by a restart marker.
int next_marker(Bytes file, std::size_t& at) {
  for (; (at = as_text(file).find('\xff', at)) < file.size() - 1; ++at) {
    const int marker = file[at + 1];
    if (marker > 1 && marker != 0xff && (marker & 0xf8) != 0xd0) return marker;
  }
  at = file.size();
  return 0;
}

}  // namespace

int exif_orientation(Bytes exif) {
  const Directory directory = {exif};
  const std::optional<std::uint64_t> entry = directory.find(0x0112);
  const std::uint32_t orientation = entry ? directory.at(*entry + 8, 2) : 1;
  return orientation >= 1 && orientation <= 8 ? static_cast<int>(orientation) : 1;
}

JpegStructure read_structure(Bytes file) {
  JpegStructure jpeg;
  std::vector<Bytes> extensions;
  bool seen_exif = false;
  std::size_t at = 2;
  for (int marker = 0; (marker = next_marker(file, at)) != 0 && marker != kStartOfScan;) {
    const std::size_t length = number_at(file, at + 2, 2);
    if (length < 2 || at + 2 + length > file.size()) break;
    Bytes body = file.subspan(at + 4, length - 2);
    at += 2 + length;
    if (starts_a_frame(marker)) {
      jpeg.size = {static_cast<int>(number_at(body, 3, 2)),
                   static_cast<int>(number_at(body, 1, 2))};
    } else if (marker == kApp1 && !seen_exif && consume(body, "Exif\0\0"sv)) {
      jpeg.orientation = exif_orientation(body);
      seen_exif = true;
    } else if (marker == kApp1 && consume(body, "http://ns.adobe.com/xap/1.0/\0"sv)) {
      jpeg.xmp += as_text(body).substr(0, as_text(body).rfind('>') + 1);
    } else if (marker == kApp1 && consume(body, "http://ns.adobe.com/xmp/extension/\0"sv)) {
      extensions.push_back(body);
    } else if (marker == kApp2 && consume(body, "MPF\0"sv)) {
      jpeg.appended = pictures_in({body}, body.data() - file.data());
    }
  }
  jpeg.scan = at;
  jpeg.extended_xmp = join_extended_xmp(extensions, jpeg.xmp);
  return jpeg;
}

std::size_t end_of_picture(Bytes file, std::size_t scan) {
  std::size_t at = scan;
  for (int marker = 0; (marker = next_marker(file, at)) != 0;) {
    if (marker == kEndOfImage) return at + 2;
    at += 2 + number_at(file, at + 2, 2);
  }
  return file.size();
}

}  // namespace phasor::files::embedded
