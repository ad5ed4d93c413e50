// A picture as a viewer shows it, on its way from a file's reader or to a writer.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "files/color/color.h"
#include "files/core/faults.h"
#include "files/format.h"
#include "files/read/stored_picture.h"

namespace phasor::files {

/// Hears of something that was lost, although the work goes on.
using Warn = std::function<void(const std::string&)>;

struct Picture : Pixels {
  Color color = {};
  Metadata metadata = {};
  Orientation turned = {};                      ///< Since `metadata` described it.
  std::shared_ptr<const exr::Origin> exr = {};  ///< What an EXR passes on to an EXR.
  /// For a result. It has the picture's size, and the rows of the two must be read in step.
  std::optional<StoredGainMap> gain_map = {};
};

/// Reads the headers of a file in any format. Throws an Error that gives only the cause, as its
/// rows may later.
StoredPicture read_picture(const Contents& contents);

/// Upright, and with its colour worked out. Throws Error.
Picture shown(const StoredPicture& stored);

/// The description, without rows, of what `format` keeps of a picture like `original` that has
/// this size, around the same middle. Throws Error if it cannot hold one so large.
Picture storable(const Picture& original, Size size, const Format& format, const Warn& warn);

struct Writing {
  path file;
  int quality = 95;  ///< From 1 to 100, for formats that lose detail.
  Warn warn = [](const std::string&) {};
};

}  // namespace phasor::files
