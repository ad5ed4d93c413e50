// A finished design, and its text forms.
#pragma once

#include <string>

#include "kernel/design.h"

namespace phasor::cli::design {

struct Design {
  kernel::Goal goal;
  kernel::Components components;
  kernel::Figures figures;
};

/// For people: rounded, and translated.
std::string as_table(const Design& design);

/// For programs: no digit is lost.
std::string as_json(const Design& design);

}  // namespace phasor::cli::design
