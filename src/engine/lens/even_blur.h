// A lens blur with the same radius everywhere.
#pragma once

#include "engine/lens/lens.h"
#include "engine/lens/plane_blur.h"
#include "image/source.h"
#include "image/workers.h"

namespace phasor::lens {

/// Holds all that can be precomputed without pixels. Thread-safe.
class EvenBlur {
 public:
  /// `extent` is that of the images that it will blur.
  EvenBlur(const Lens& lens, const Rect& extent);

  /// Writes `area` of the blurred source, in blocks, so that memory does not follow its size.
  void render(const Source& source, const Rect& area, const Sink& sink,
              const Workers& workers = {}) const;

 private:
  void render_block(const Source& source, const Rect& block, const Sink& sink,
                    const Workers& workers) const;
  /// The planes stand in the order in which pack() takes them.
  /// The samples hold no light from beyond `filled`.
  Planes convolve(Planes samples, const Source& source, const Rect& filled,
                  const Workers& workers) const;

  Lens lens_;
  PlaneBlur blur_;
};

}  // namespace phasor::lens
