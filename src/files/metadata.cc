#include "files/metadata.h"

#include <algorithm>
#include <array>
#include <exiv2/exiv2.hpp>
#include <mutex>
#include <utility>

namespace phasor::files {

struct Metadata::Tags {
  Exiv2::ExifData exif;
  Exiv2::IptcData iptc;
  Exiv2::XmpData xmp;
  std::string comment;
};

namespace {

/// Hold this around any call to Exiv2, whose XMP namespaces are global.
std::unique_lock<std::mutex> lock_exiv2() {
  static std::mutex mutex;
  std::unique_lock lock(mutex);
  Exiv2::LogMsg::setLevel(Exiv2::LogMsg::mute);
  return lock;
}

const Exiv2::byte* as_bytes(std::string_view bytes) {
  return reinterpret_cast<const Exiv2::byte*>(bytes.data());
}

auto open_metadata(std::string_view bytes) {
  auto image = Exiv2::ImageFactory::open(as_bytes(bytes), bytes.size());
  image->readMetadata();
  return image;
}

std::string text_of(const Exiv2::DataBuf& buffer) {
#if EXIV2_TEST_VERSION(0, 28, 0)
  return {buffer.cbegin(), buffer.cend()};
#else
  return {buffer.pData_, buffer.pData_ + buffer.size_};
#endif
}

std::optional<double> find_number(const Exiv2::ExifData& exif, const char* tag) {
  const auto found = exif.findKey(Exiv2::ExifKey(tag));
  if (found == exif.end() || found->count() == 0) return std::nullopt;
  return found->toFloat();
}

std::optional<Resolution> exif_resolution(const Exiv2::ExifData& exif) {
  constexpr int kInch = 2;
  const auto x = find_number(exif, "Exif.Image.XResolution");
  const auto y = find_number(exif, "Exif.Image.YResolution");
  const double unit = find_number(exif, "Exif.Image.ResolutionUnit").value_or(kInch);
  if (!x || !y || unit < kInch) return std::nullopt;
  const double scale = unit == kInch ? 1 : 2.54;
  return Resolution{*x * scale, *y * scale};
}

/// Whether a tag tells how the old file stored its pixels, or holds a copy of them.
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
  return group.starts_with("Image") || group.starts_with("Sub") || group == "Thumbnail" ||
         group.ends_with("Preview");
}

/// Previews, and what points to the clips, depth maps and gain maps that phones append to a JPEG.
bool is_outdated(const Exiv2::Xmpdatum& datum) {
  constexpr std::array kPrefixes = {
      "Xmp.xmp.Thumbnails", "Xmp.xmpNote.",    "Xmp.GImage.", "Xmp.GDepth.", "Xmp.GCamera.",
      "Xmp.Container.",     "Xmp.GContainer.", "Xmp.hdrgm.",  "Xmp.GFocus.", "Xmp.Device."};
  return std::ranges::any_of(kPrefixes, [&](auto start) { return datum.key().starts_with(start); });
}

template <typename Data>
Data without_outdated(const Data& data) {
  Data lasting;
  for (const auto& datum : data) {
    if (!is_outdated(datum)) lasting.add(datum);
  }
  return lasting;
}

/// Changes a tag only if it is there.
template <typename Data>
void update(Data& data, std::string_view tag, int value) {
  for (auto& datum : data) {
    if (datum.key() == tag) datum.setValue(std::to_string(value));
  }
}

void describe_upright(Exiv2::ExifData& exif, Exiv2::XmpData& xmp, int width, int height) {
  update(exif, "Exif.Image.Orientation", 1);
  update(exif, "Exif.Photo.PixelXDimension", width);
  update(exif, "Exif.Photo.PixelYDimension", height);
  update(xmp, "Xmp.exif.PixelXDimension", width);
  update(xmp, "Xmp.exif.PixelYDimension", height);
  update(xmp, "Xmp.tiff.ImageWidth", width);
  update(xmp, "Xmp.tiff.ImageLength", height);
}

}  // namespace

Metadata::Metadata() : tags_(std::make_shared<Tags>()) {}

Metadata Metadata::of_file(std::string_view bytes) {
  const auto lock = lock_exiv2();
  const auto image = open_metadata(bytes);
  Metadata metadata;
  metadata.tags_ = std::make_shared<Tags>(
      Tags{image->exifData(), image->iptcData(), image->xmpData(), image->comment()});
  metadata.resolution = exif_resolution(image->exifData());
  return metadata;
}

Metadata Metadata::of_blocks(std::string_view exif, std::string_view xmp) {
  const auto lock = lock_exiv2();
  const auto tags = std::make_shared<Tags>();
  if (!exif.empty()) Exiv2::ExifParser::decode(tags->exif, as_bytes(exif), exif.size());
  if (!xmp.empty()) Exiv2::XmpParser::decode(tags->xmp, std::string(xmp));
  Metadata metadata;
  metadata.tags_ = tags;
  metadata.resolution = exif_resolution(tags->exif);
  return metadata;
}

std::optional<int> Metadata::orientation() const {
  const auto lock = lock_exiv2();
  const std::optional<double> value = find_number(tags_->exif, "Exif.Image.Orientation");
  if (!value || !(*value >= 1 && *value <= 8)) return std::nullopt;
  return static_cast<int>(*value);
}

void Metadata::transpose() {
  if (resolution) std::swap(resolution->x, resolution->y);
}

Metadata Metadata::for_result(Size size) const {
  // An orientation in XMP alone, which few viewers heed, was not applied and so still holds.
  const bool was_turned = orientation().has_value();
  const auto lock = lock_exiv2();
  const auto tags = std::make_shared<Tags>(Tags{without_outdated(tags_->exif), tags_->iptc,
                                                without_outdated(tags_->xmp), tags_->comment});
  describe_upright(tags->exif, tags->xmp, size.x, size.y);
  if (was_turned) update(tags->xmp, "Xmp.tiff.Orientation", 1);
  Metadata result = *this;
  result.tags_ = tags;
  return result;
}

std::string Metadata::exif() const {
  if (tags_->exif.empty()) return {};
  const auto lock = lock_exiv2();
  Exiv2::ExifData exif = tags_->exif;
  Exiv2::Blob block;
  Exiv2::ExifParser::encode(block, Exiv2::littleEndian, exif);
  return {block.begin(), block.end()};
}

std::string Metadata::xmp() const {
  if (tags_->xmp.empty()) return {};
  const auto lock = lock_exiv2();
  std::string packet;
  Exiv2::XmpParser::encode(packet, tags_->xmp);
  return packet;
}

std::string Metadata::iptc() const {
  if (tags_->iptc.empty()) return {};
  const auto lock = lock_exiv2();
  return text_of(Exiv2::Photoshop::setIptcIrb(nullptr, 0, tags_->iptc));
}

std::string Metadata::comment() const { return tags_->comment; }

bool Metadata::has_tags() const {
  // The TIFF has these already, and a scan or a render often has no others.
  const auto is_news = [](const Exiv2::Exifdatum& datum) {
    return datum.tagName() != "Orientation" &&
           datum.tagName().find("Resolution") == std::string::npos;
  };
  const auto lock = lock_exiv2();
  return std::ranges::any_of(tags_->exif, is_news) || !tags_->xmp.empty() || !tags_->iptc.empty();
}

void Metadata::add_to_tiff(const path& file) const {
  if (!has_tags()) return;
  const std::string bytes(Contents(file).bytes());  // A copy, since Exiv2 may edit it in place.
  const auto lock = lock_exiv2();
  const auto image = open_metadata(bytes);
  Exiv2::ExifData& exif = image->exifData();  // The TIFF's own tags, which must stay.
  for (const Exiv2::Exifdatum& datum : tags_->exif) {
    if (exif.findKey(Exiv2::ExifKey(datum.key())) == exif.end()) exif.add(datum);
  }
  image->setXmpData(tags_->xmp);
  image->setIptcData(tags_->iptc);
  image->writeMetadata();
  Exiv2::BasicIo& written = image->io();
  write_file(file, {reinterpret_cast<const char*>(written.mmap()), written.size()});
}

}  // namespace phasor::files
