// How a HEIC's or an AVIF's header crops and turns its pictures.
//
// libheif can apply these, but then gives a wrong size if they are listed before the size, does not
// say how it turned the picture, and in version 1.15 mirrors only 8 bits and may leave alpha as it
// is. Its option to ignore them does not reach alpha. So they are taken out of the header that it
// is given.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "files/core/file.h"
#include "files/core/orientation.h"

namespace phasor::files::heif {

struct Transforms {
  /// A "clean aperture", in pixels of the picture as the steps before it have turned it.
  struct Crop {
    Orientation before;
    Point size;
    Point offset;  ///< From the picture's middle to its own.
  };

  std::vector<Crop> crops;
  Orientation orientation;
  /// If the turn is listed before the size, some writers mean the turned size, and some do not.
  bool size_is_ambiguous = false;

  /// What the crops leave of a coded picture. Throws Error if that is nothing.
  Rect window_in(Size coded) const;
};

struct Untransformed {
  Contents file;
  /// By the item's number, for the primary picture and all auxiliary ones.
  std::map<std::uint32_t, Transforms> transforms;
};

/// Throws Error.
Untransformed take_transforms(const Contents& file);

}  // namespace phasor::files::heif
