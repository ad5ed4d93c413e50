#include "cli/picture/metadata.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <exiv2/exiv2.hpp>
#include <utility>

namespace phasor::cli {

struct Metadata::Tags {
  Exiv2::ExifData exif;
  Exiv2::IptcData iptc;
  Exiv2::XmpData xmp;
  std::string comment;
  std::string png_text;
};

namespace {

const Exiv2::byte* as_bytes(std::string_view bytes) {
  return reinterpret_cast<const Exiv2::byte*>(bytes.data());
}

auto open(std::string_view bytes) {
  Exiv2::LogMsg::setLevel(Exiv2::LogMsg::mute);
  auto image = Exiv2::ImageFactory::open(as_bytes(bytes), bytes.size());
  image->readMetadata();
  return image;
}

#if EXIV2_TEST_VERSION(0, 28, 0)
std::string profile_of(Exiv2::Image& image) {
  return {image.iccProfile().cbegin(), image.iccProfile().cend()};
}

void set_profile(Exiv2::Image& image, std::string_view profile) {
  image.setIccProfile(Exiv2::DataBuf(as_bytes(profile), profile.size()), false);
}
#else
std::string profile_of(Exiv2::Image& image) {
  const Exiv2::DataBuf& profile = *image.iccProfile();
  return {profile.pData_, profile.pData_ + profile.size_};
}

void set_profile(Exiv2::Image& image, std::string_view profile) {
  Exiv2::DataBuf buffer(as_bytes(profile), profile.size());
  image.setIccProfile(buffer, false);
}
#endif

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
  constexpr std::array kPrefixes = {"Xmp.xmp.Thumbnails", "Xmp.xmpNote.", "Xmp.GImage.",
                                    "Xmp.GDepth.",        "Xmp.GCamera.", "Xmp.Container.",
                                    "Xmp.GContainer.",    "Xmp.hdrgm."};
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

Metadata::Metadata(const FileFormat& format, std::string_view bytes) : Metadata() {
  if (&format == &kExr) return;
  const auto image = open(bytes);
  tags_ = std::make_shared<Tags>(Tags{image->exifData(), image->iptcData(), image->xmpData(),
                                      image->comment(), &format == &kPng ? png_text(bytes) : ""});
  profile = profile_of(*image);
  resolution = stated_resolution(format, bytes);
  if (!resolution) resolution = exif_resolution(tags_->exif);
}

std::optional<int> Metadata::number(const char* tag) const {
  const std::optional<double> value = find_number(tags_->exif, tag);
  if (!value || !(std::abs(*value) <= UINT16_MAX)) return std::nullopt;
  return static_cast<int>(*value);
}

bool Metadata::loses_xmp_in(const FileFormat& format) const {
  constexpr std::size_t kRoomInSegment = 65400;
  if (&format != &kJpeg) return false;
  std::string packet;
  Exiv2::XmpParser::encode(packet, without_outdated(tags_->xmp));
  return packet.size() > kRoomInSegment;
}

std::string Metadata::embed(const FileFormat& format, std::string bytes, int width,
                            int height) const {
  if (&format == &kExr) return bytes;
  if (&format == &kPng) bytes = amend_png(bytes, tags_->png_text, profile);
  const auto image = open(bytes);  // Exiv2 edits a TIFF in place.

  // A TIFF's own tags are among these already, and must stay.
  Exiv2::ExifData& exif = image->exifData();
  for (const Exiv2::Exifdatum& datum : without_outdated(tags_->exif)) {
    if (exif.findKey(Exiv2::ExifKey(datum.key())) == exif.end()) exif.add(datum);
  }
  Exiv2::XmpData xmp = loses_xmp_in(format) ? Exiv2::XmpData() : without_outdated(tags_->xmp);
  describe_upright(exif, xmp, width, height);
  // An orientation in XMP alone, which few viewers heed, was not applied and so still holds.
  if (number("Exif.Image.Orientation")) update(xmp, "Xmp.tiff.Orientation", 1);
  image->setXmpData(xmp);
  if (&format != &kWebp) image->setIptcData(tags_->iptc);
  if (&format == &kJpeg || &format == &kPng) image->setComment(tags_->comment);

  // GEGL's savers embed a profile of their own making, even an RGB one in a grey picture.
  const auto embedded = exif.findKey(Exiv2::ExifKey("Exif.Image.InterColorProfile"));
  if (embedded != exif.end()) exif.erase(embedded);
  image->clearIccProfile();
  if (!profile.empty()) set_profile(*image, profile);

  image->writeMetadata();
  Exiv2::BasicIo& file = image->io();
  std::string written(reinterpret_cast<const char*>(file.mmap()), file.size());
  if (&format == &kWebp && !profile.empty()) name_webp_profile(written);
  return written;
}

}  // namespace phasor::cli
