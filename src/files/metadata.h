// What a file says about its picture, in a form that any format can take over.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "files/file.h"
#include "image/geometry.h"

namespace phasor::files {

/// Pixels per inch.
struct Resolution {
  double x, y;
};

/// Threads may use it: it keeps Exiv2, which is not made for them, to one at a time.
class Metadata {
 public:
  Metadata();

  /// These throw if the metadata is damaged. The first takes a JPEG, PNG, TIFF or WebP file.
  static Metadata of_file(std::string_view bytes);
  static Metadata of_blocks(std::string_view exif, std::string_view xmp);

  /// What Exif says.
  std::optional<int> orientation() const;

  /// For a picture whose axes were exchanged.
  void transpose();

  /// Brought up to date for an upright picture of that size. Previews are left out: they would show
  /// the picture sharp.
  Metadata for_result(Size size) const;

  /// Each is empty if there is nothing to say.
  std::string exif() const;  ///< From the byte order mark on.
  std::string xmp() const;
  std::string iptc() const;  ///< As a Photoshop resource, which is how JPEG and PNG hold it.
  std::string comment() const;

  /// Rewrites a TIFF file with the Exif, XMP and IPTC in it, if there is any.
  void add_to_tiff(const path& file) const;
  bool has_tags() const;

  std::optional<Resolution> resolution;
  std::string png_text;  ///< A PNG's text chunks, end to end.

 private:
  struct Tags;
  std::shared_ptr<const Tags> tags_;
};

}  // namespace phasor::files
