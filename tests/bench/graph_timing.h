// Times one GEGL operation from buffer to buffer, the same way for Phasor and for its peers.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "tests/support/graph.h"

namespace phasor::test {

/// Starts GEGL with a cache that holds any picture. Freed memory then stays with the process,
/// because touching fresh pages can cost more than a blur, and would hide the differences.
void start_gegl_for_timing();

struct TimedGraph {
  const char* operation;
  Properties properties;
  std::function<GeglBuffer*()> input;  ///< Called before the clock starts, and only if it does.
  std::function<GeglBuffer*()> aux = {};
  int square = 0;  ///< The side of the squares that are asked for, or 0 for the whole image.
  std::int64_t disabled_targets = 0;  ///< Highway's.
  std::function<GeglBuffer*()> aux2 = {};
};

/// `name` is as for register_timing().
void register_graph(const std::string& name, const TimedGraph& timed);

}  // namespace phasor::test
