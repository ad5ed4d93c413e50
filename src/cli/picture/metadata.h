// All that a file holds besides pixels. This uses Exiv2 itself, because its GObject wrapper can
// neither read nor write a colour profile.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "cli/picture/container.h"

namespace phasor::cli {

class Metadata {
 public:
  Metadata();

  /// Reads a file's bytes. Throws if they hold damaged metadata.
  Metadata(const FileFormat& format, std::string_view bytes);

  /// The first value of an Exif or TIFF tag, such as "Exif.Image.Orientation".
  std::optional<int> number(const char* tag) const;

  /// A file's bytes with this metadata in them, brought up to date for an upright picture of the
  /// given size. Previews are left out: they would show the picture sharp.
  std::string embed(const FileFormat& format, std::string bytes, int width, int height) const;

  /// Whether `format` has no room for the XMP, which embed() then leaves out.
  bool loses_xmp_in(const FileFormat& format) const;

  std::string profile;  ///< ICC, or empty.
  std::optional<Resolution> resolution;

 private:
  struct Tags;
  std::shared_ptr<const Tags> tags_;
};

}  // namespace phasor::cli
