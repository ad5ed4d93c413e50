// How a host follows slow work, and ends it.
#pragma once

#include <functional>

#include "image/stop.h"

namespace phasor::models {

struct Watch {
  /// Once it stops, the work throws Cancelled.
  StopToken stop = {};
  /// Hears of the share that is done, several times a second, on the thread that waits for it.
  std::function<void(double)> progress = [](double) {};
};

}  // namespace phasor::models
