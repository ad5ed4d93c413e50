// The operations' settings, declared once. The dialog, the PDB arguments, the command's options
// and saved presets all derive from these declarations.
#pragma once

#include <gegl.h>

#include <vector>

namespace phasor::op {

/// New specifications of the properties that both operations have.
std::vector<GParamSpec*> lens_properties();

/// Those, and the ones that only phasor:depth-of-field has.
std::vector<GParamSpec*> depth_properties();

}  // namespace phasor::op
