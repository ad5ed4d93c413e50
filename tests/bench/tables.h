// Runs timings in a fair order, and prints them side by side.
#pragma once

#include <benchmark/benchmark.h>

#include <functional>
#include <string>

namespace phasor::test {

/// `name` is "table/size/column/contender".
void register_timing(const std::string& name, const std::function<void(benchmark::State&)>& run);

struct Method {
  int repetitions;
  bool shuffled;  ///< Then a slow spell of the machine hits all contenders alike.
  double rank;    ///< Which of the times counts: 0 for the least, 0.5 for the median.
  std::string peer = {};
};

/// Runs the timings, and prints Markdown tables of them and of how many times faster than the peer
/// each is. Returns the program's exit status.
int run_timings(int argc, char** argv, const Method& method);

}  // namespace phasor::test
