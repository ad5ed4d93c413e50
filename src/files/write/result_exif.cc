// Exif is rewritten through Exiv2, which knows how to move the makers' notes.
#include <glib/gi18n-lib.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <exiv2/exiv2.hpp>
#include <mutex>
#include <new>
#include <utility>

#include "files/core/bytes.h"
#include "files/core/memory.h"
#include "files/tags/exif.h"
#include "files/write/output_file.h"
#include "files/write/result_tags.h"

namespace phasor::files {
namespace {

/// Hold this around any call to Exiv2, which is not made for threads.
std::unique_lock<std::mutex> lock_exiv2() {
  static std::mutex mutex;
  std::unique_lock lock(mutex);
  Exiv2::LogMsg::setLevel(Exiv2::LogMsg::mute);
  return lock;
}

Exiv2::ByteOrder decode_exif(std::string_view block, Exiv2::ExifData& exif) {
  return Exiv2::ExifParser::decode(exif, as_unsigned(block), block.size());
}

bool names_a_preview(const std::string& name) {
  return name.find("Thumbnail") != name.npos || name.find("Preview") != name.npos;
}

/// Whether a tag tells how the old file stored its pixels, or belongs to a copy of them.
bool is_outdated(const Exiv2::Exifdatum& datum) {
  // The main directory shares its tags with TIFF's own. These describe the picture's subject.
  constexpr std::array kLasting = {
      "Artist",        "Copyright",      "DateTime",         "DateTimeOriginal",
      "DocumentName",  "HostComputer",   "ImageDescription", "Make",
      "Model",         "Orientation",    "PageName",         "Rating",
      "RatingPercent", "ResolutionUnit", "Software",         "XPAuthor",
      "XPComment",     "XPKeywords",     "XPSubject",        "XPTitle",
      "XResolution",   "YResolution"};
  const std::string group = datum.groupName();
  if (group == "Image") return std::ranges::count(kLasting, datum.tagName()) == 0;
  return group.starts_with("Image") || group.starts_with("Sub") || names_a_preview(group) ||
         names_a_preview(datum.tagName());
}

Exiv2::Exifdatum* find_tag(Exiv2::ExifData& exif, const char* key) {
  const auto found = exif.findKey(Exiv2::ExifKey(key));
  return found != exif.end() ? &*found : nullptr;
}

/// Changes a tag only if it is there.
void update_tag(Exiv2::ExifData& exif, const char* key, const std::vector<double>& numbers) {
  std::string text;
  for (const double number : numbers) {
    text.append(text.empty() ? "" : " ").append(std::to_string(std::lround(number)));
  }
  if (Exiv2::Exifdatum* tag = find_tag(exif, key)) tag->setValue(text);
}

void describe_result(Exiv2::ExifData& exif, const Placement& placement) {
  update_tag(exif, "Exif.Image.Orientation", {1});
  for (const auto& [key, length] : {std::pair{"Exif.Photo.PixelXDimension", placement.result.x},
                                    {"Exif.Photo.PixelYDimension", placement.result.y}}) {
    if (Exiv2::Exifdatum* tag = find_tag(exif, key)) *tag = static_cast<std::uint32_t>(length);
  }
  if (!placement.moves()) return;
  for (const char* key : {"Exif.Photo.SubjectArea", "Exif.Photo.SubjectLocation"}) {
    const Exiv2::Exifdatum* tag = find_tag(exif, key);
    if (tag == nullptr || tag->typeId() != Exiv2::unsignedShort) continue;
    std::vector<double> numbers(tag->count());
    for (int i = 0; i < std::ssize(numbers); ++i) numbers[i] = tag->toFloat(i);
    move_subject(numbers, placement);
    update_tag(exif, key, numbers);
  }
  Exiv2::Exifdatum* across = find_tag(exif, "Exif.Image.XResolution");
  Exiv2::Exifdatum* down = find_tag(exif, "Exif.Image.YResolution");
  if (placement.turn.transpose && across != nullptr && down != nullptr) {
    const auto first = across->getValue();
    across->setValue(down->getValue().get());
    down->setValue(first.get());
  }
}

/// Where a JPEG whose segments start at `at` ends, or 0 if they are none.
std::size_t end_of_jpeg(std::string_view bytes, std::size_t at) {
  constexpr std::uint32_t kStartOfScan = 0xffda;
  while (at + 4 <= bytes.size() && bytes[at] == '\xff') {
    const std::uint32_t marker = big_endian(bytes, at, 2);
    at += 2 + big_endian(bytes, at + 2, 2);
    if (marker != kStartOfScan) continue;
    const std::size_t end = bytes.find("\xff\xd9", at);
    return end == bytes.npos ? 0 : end + 2;
  }
  return 0;
}

/// A maker's note or tag that Exiv2 does not know is kept as it is, and may hold a preview. This
/// blanks any JPEG in place, which keeps all offsets. Some makers overwrite its first byte.
void blank_previews(std::string& block) {
  for (std::size_t at = 1; (at = block.find("\xd8\xff", at)) != block.npos; ++at) {
    if (const std::size_t end = end_of_jpeg(block, at + 1); end != 0) {
      std::fill(block.begin() + at, block.begin() + end, '\0');
    }
  }
}

std::size_t large_tags_in(const Exiv2::ExifData& exif) {
  constexpr int kLarge = 4096;
  return std::ranges::count_if(exif, [](const Exiv2::Exifdatum& tag) {
    return tag.size() > kLarge && tag.tagName() != "MakerNote";
  });
}

std::string rewritten(std::string_view block, const Placement& placement, bool is_srgb,
                      const Warn& warn) {
  Exiv2::ExifData stored;
  // A maker's note that Exiv2 does not know may rely on the byte order.
  const Exiv2::ByteOrder order = decode_exif(block, stored);
  Exiv2::ExifData exif;
  // Exiv2 has a maker's note both as tags and as it was, and falls back on that if no tag is left.
  const bool note_changes = std::ranges::any_of(stored, [](const Exiv2::Exifdatum& datum) {
    return Exiv2::ExifTags::isMakerGroup(datum.groupName()) && is_outdated(datum);
  });
  for (const Exiv2::Exifdatum& datum : stored) {
    if (!is_outdated(datum) && !(note_changes && datum.tagName() == "MakerNote")) exif.add(datum);
  }
  if (exif.empty()) return {};
  describe_result(exif, placement);
  if (is_srgb && says_adobe_rgb(Directory(block))) exif["Exif.Photo.ColorSpace"] = std::uint16_t{1};

  const std::size_t large_tags = large_tags_in(exif);
  Exiv2::Blob blob;
  Exiv2::ExifParser::encode(blob, order, exif);
  std::string result(blob.begin(), blob.end());
  // Exiv2 drops the large tags of a block that would not fit a JPEG.
  if (large_tags > 0 && !result.empty()) decode_exif(result, exif);
  if (large_tags > 0 && (result.empty() || large_tags_in(exif) < large_tags)) {
    warn(_("its Exif is larger than 64 KB, and the largest tags are left out"));
  }
  blank_previews(result);
  return result;
}

/// Does `work` with Exiv2, and says whether it succeeded.
bool with_exiv2(const auto& work) {
  const auto lock = lock_exiv2();
  try {
    work();
    return true;
  } catch (const Error&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception&) {
    throw_if_out_of_memory();
    return false;
  }
}

}  // namespace

void move_subject(std::vector<double>& numbers, const Placement& placement) {
  if (numbers.size() < 2) return;
  const Point middle = placement({numbers[0], numbers[1]});
  numbers[0] = std::max(std::round(middle.x), 0.0);
  numbers[1] = std::max(std::round(middle.y), 0.0);
  if (numbers.size() == 4 && placement.turn.transpose) std::swap(numbers[2], numbers[3]);
}

std::string result_exif(const Metadata& metadata, const Placement& placement, bool is_srgb,
                        const Warn& warn) {
  std::string block;
  if (!metadata.exif.empty() &&
      !with_exiv2([&] { block = rewritten(metadata.exif.bytes(), placement, is_srgb, warn); })) {
    warn(_("its Exif cannot be read, and is left out"));
  }
  return block;
}

bool exif_adds_to_tiff(const Metadata& metadata) {
  // A scan or a render often has no others.
  const auto is_news = [](const Exiv2::Exifdatum& datum) {
    return datum.tagName() != "Orientation" &&
           datum.tagName().find("Resolution") == std::string::npos;
  };
  bool adds = false;
  return !metadata.exif.empty() && with_exiv2([&] {
    Exiv2::ExifData exif;
    decode_exif(metadata.exif.bytes(), exif);
    adds = std::ranges::any_of(exif, is_news);
  }) && adds;
}

void add_exif_to_tiff(const Metadata& metadata, const path& file) {
  const std::string bytes(Contents(file).bytes());  // A copy, since Exiv2 may edit it in place.
  const bool added = with_exiv2([&] {
    Exiv2::ExifData tags;
    decode_exif(metadata.exif.bytes(), tags);
    const auto image = Exiv2::ImageFactory::open(as_unsigned(bytes), bytes.size());
    image->readMetadata();
    Exiv2::ExifData& exif = image->exifData();  // The TIFF's own tags, which must stay.
    for (const Exiv2::Exifdatum& datum : tags) {
      if (exif.findKey(Exiv2::ExifKey(datum.key())) == exif.end()) exif.add(datum);
    }
    // Otherwise it would write the XMP anew, with the prefixes of earlier files.
    image->xmpData().setPacket(metadata.xmp.empty() ? "" : std::string(metadata.xmp[0].bytes()));
    image->writeXmpFromPacket(true);
    image->writeMetadata();
    Exiv2::BasicIo& written = image->io();
    write_file(file, {reinterpret_cast<const char*>(written.mmap()), written.size()});
  });
  if (!added) throw_unencodable();
}

}  // namespace phasor::files
