// An image repeated over the whole plane.
#pragma once

#include <functional>
#include <span>

#include "engine/view.h"

namespace phasor::engine {

/// Fills `planes`, which share one rectangle anywhere. `read` fills views that lie within `period`,
/// and is asked for no pixel twice.
void read_repeated(const Rect& period, const std::function<void(std::span<const View>)>& read,
                   std::span<const View> planes);

}  // namespace phasor::engine
