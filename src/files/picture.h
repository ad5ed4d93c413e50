// A picture on its way from or to a file: what is known of it, and a way to get its rows.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "files/color/color.h"
#include "files/format.h"
#include "files/layout.h"
#include "files/metadata.h"

namespace phasor::files {

inline constexpr int kMaxMegapixels = 500;

struct ExrOrigin;

/// A fault of the picture that is being read, which shows while its result is being written.
struct ReadError : Error {
  using Error::Error;
};

struct Picture {
  Size size;
  Layout layout;
  /// Starts at the top. No pixel is decoded before this is called.
  std::function<RowReader()> start;
  Color color = {};
  Metadata metadata = {};
  int orientation = 1;  ///< As Exif numbers it: what is still to be done to show the rows upright.
  const Format* format = nullptr;
  std::shared_ptr<const ExrOrigin> exr = {};  ///< What an EXR passes on to an EXR.
  std::vector<std::string> warnings = {};     ///< What was lost in reading it.

  std::size_t row_bytes() const { return size.x * layout.pixel_bytes(); }
  /// All rows, for codecs that take no less.
  Owned<std::byte> whole() const;
};

/// Reads all but the pixels. Throws an Error that gives only the cause, as its rows may later.
Picture open_picture(const Contents& contents);

/// The picture as a viewer shows it. Unless it is stored so, its reader holds all of it.
Picture upright(Picture picture);

/// A CMYK picture as viewers show one that has no profile.
Picture inks_as_srgb(Picture picture);

/// The description, without rows, of what `format` keeps of a picture like `original` that has
/// this size. Throws Error if it cannot hold one so large.
Picture storable(const Picture& original, Size size, bool gains_alpha, const Format& format);

struct Writing {
  path file;
  int quality = 95;  ///< From 1 to 100, for formats that lose detail.
  /// Hears of something that was lost, although the work goes on.
  std::function<void(const std::string&)> warn = [](const std::string&) {};
};

/// Writes what storable() described, and returns once it is on the disk. Throws an Error that gives
/// only the cause, or whatever the picture's rows throw.
inline void write_picture(const Picture& picture, const Writing& writing) {
  picture.format->write(picture, writing);
}

}  // namespace phasor::files
