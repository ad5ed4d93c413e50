// A blur from buffer to buffer, in the caller's process. It gives the operations' pixels, but needs
// neither a graph nor the module.
#pragma once

#include <gegl.h>

#include <functional>

#include "base/owners.h"
#include "engine/maps/encoding.h"
#include "settings/blur.h"
#include "settings/settings.h"

namespace phasor::op {

/// Hears what share of the work is done, and returns false to cancel the rest.
using Progress = std::function<bool(double)>;

class BufferBlur {
 public:
  /// `depth` may be null; it is examined here, and must not change afterwards. `scale` is as for
  /// settings::Blur. Throws Error.
  BufferBlur(const settings::Settings& settings, GeglBuffer* input, GeglBuffer* depth = nullptr,
             double scale = 1);

  /// The extent of the result, which `border = spread` makes larger than the input's.
  GeglRectangle extent() const;

  /// Writes `area` of the result to the same place in `output`, which must not be the input.
  /// Returns false if it was cancelled, with only some of the area written.
  bool render(const GeglRectangle& area, GeglBuffer* output, const Progress& progress = {}) const;

 private:
  Ref<GeglBuffer> input_;
  Ref<GeglBuffer> depth_;
  settings::Blur blur_;
  maps::Encoding reading_;
  int piece_size_;
};

}  // namespace phasor::op
