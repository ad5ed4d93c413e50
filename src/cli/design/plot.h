// Draws a design: its profile above, and its error below.
#pragma once

#include <string>

#include "cli/design/report.h"

namespace phasor::cli::design {

enum class PlotFormat { kPng, kSvg };

/// The bytes of the picture's file.
std::string plot(const Design& design, PlotFormat format);

}  // namespace phasor::cli::design
