// The stored disc designs: Phasor's own, and the published ones.
#pragma once

#include "kernel/component.h"
#include "kernel/design.h"

namespace phasor::kernel {

inline constexpr int kMaxClassicComponents = 6;

/// What the stored disc of 1 to kMaxComponents components was designed for.
Goal disc_goal(int components);

/// The designer's answer to disc_goal().
Components stored_disc(int components);

/// Olli Niemitalo's equiripple disc of 1 to 6 components, with a transition bandwidth of 0.2.
Components classic_disc(int components);

}  // namespace phasor::kernel
