// Reads a source as planes of linear, premultiplied light, and pads it by the border mode.
#pragma once

#include <atomic>
#include <span>

#include "engine/lens/lens.h"
#include "engine/lens/pixels.h"
#include "image/source.h"

namespace phasor::lens {

/// Threads may share it.
class LightReader {
 public:
  LightReader(const Source& source, const Lens& lens)
      : source_(source), highlights_(lens.highlights), wrapping_(wrapping_of(lens.border)) {}

  const Source& source() const { return source_; }
  int colors() const { return color_count(source_.model); }

  /// Fills one view for each colour and one for alpha, as unpack() does. Beyond the image, the
  /// light repeats where the border wraps, and is otherwise transparent.
  void read(Sign sign, std::span<const View> planes);

  /// What has occurred in the pixels read so far.
  Findings findings() const { return {translucent_, negative_}; }

 private:
  void read_inside(Sign sign, std::span<const View> planes);

  const Source& source_;
  Highlights highlights_;
  Wrapping wrapping_;
  std::atomic<bool> translucent_ = false;
  std::atomic<bool> negative_ = false;
};

}  // namespace phasor::lens
