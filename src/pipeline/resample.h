// Pictures and maps at another scale. Shrinking averages what each pixel covers, and enlarging
// interpolates. Beyond the source's extent, its edge repeats.
#pragma once

#include <mutex>
#include <vector>

#include "engine/lens/highlights.h"
#include "image/plane.h"
#include "image/source.h"
#include "image/workers.h"

namespace phasor::pipeline {

/// A picture with alpha last, or a map of one channel.
struct Pixels {
  Rect extent;
  int channels = 1;
  Access<ConstView> read;
};

inline Pixels pixels_of(const Source& picture) {
  return {picture.extent, picture.channels(), picture.read};
}

/// `part` of a picture, with its corner at (0, 0).
Pixels pixels_of(const Source& picture, const Rect& part);

/// `plane` must outlive the result.
inline Pixels pixels_of(const Plane& plane) {
  return {plane.rect(), plane.view().channels, access_to(plane.view())};
}

/// Resamples pixels that arrive in parts, in any order, without holding them.
class Resampler {
 public:
  /// Makes `area` of what the pixels in `extent` would be if their picture, of size `from`, were
  /// stretched to `to`. `area` is not empty.
  Resampler(const Rect& extent, int channels, Size from, Size to, const Rect& area);

  /// The pixels that it draws on, each of which must be added once.
  Rect input() const;
  /// Spoils `part`. Threads may call it at once.
  void add(const View& part);
  Plane finish();

 private:
  /// The source pixels behind one output pixel, along one axis.
  struct Footprint {
    Range pixels;
    std::vector<float> weights;
  };

  static std::vector<Footprint> footprints(Range outputs, double step, Range extent);

  std::vector<Footprint> columns_;
  std::vector<Footprint> rows_;
  std::mutex mutex_;
  Plane sums_;  ///< Premultiplied.
};

/// As a Resampler, for pixels that can be read. They are mixed as a blur with those `highlights`
/// mixes them, so that it finds as much light in the result as in the source.
Plane resample(const Pixels& source, Size from, Size to, const Rect& area,
               const lens::Highlights& highlights = {});

/// The same for all of a source whose corner is at (0, 0), piece by piece.
Plane resample_whole(const Pixels& source, Size size, const Workers& workers,
                     const lens::Highlights& highlights = {});

}  // namespace phasor::pipeline
