// Runs the operations from buffer to buffer.
#pragma once

#include <gegl.h>

#include <functional>

#include "gegl/owners.h"
#include "settings/settings.h"

namespace phasor::settings {

/// Hears what share of the work is done, and returns false to cancel the rest.
using Progress = std::function<bool(double)>;

/// A blur of one buffer: by distance if there is a depth map, and even otherwise.
class Blur {
 public:
  /// Throws Error if the operation is missing or the settings cannot be used.
  Blur(const Settings& settings, GeglBuffer* input, GeglBuffer* depth = nullptr);

  /// The extent of the result, which `border = spread` makes larger than the input's.
  GeglRectangle extent() const;

  /// Writes `area` of the result to the same place in `output`, which must not be the input.
  /// Returns false if it was cancelled, with only some of the area written.
  bool render(const GeglRectangle& area, GeglBuffer* output, const Progress& progress = {}) const;

 private:
  Ref<GeglNode> graph_;
  GeglNode* operation_ = nullptr;
  int piece_size_;
};

}  // namespace phasor::settings
