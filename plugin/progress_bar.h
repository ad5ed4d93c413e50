// GIMP's progress bar, for as long as this lives.
#pragma once

#include "plugin/adapter.h"

namespace phasor::plugin {

class ProgressBar {
 public:
  explicit ProgressBar(const char* label) { gimp_progress_init(label); }
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { gimp_progress_end(); }
};

}  // namespace phasor::plugin
