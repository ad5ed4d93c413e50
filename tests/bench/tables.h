// Runs timings in a fair order, and prints them side by side.
#pragma once

#include <benchmark/benchmark.h>

#include <functional>
#include <string>

namespace phasor::test {

/// `name` is "table/size/column/contender".
void register_timing(const std::string& name, const std::function<void(benchmark::State&)>& run);

/// Runs each timing a few times, shuffled among the others, and prints Markdown tables of the least
/// time and of how many times faster than `peer` that is. Returns the program's exit status.
int run_timings(int argc, char** argv, const std::string& peer);

}  // namespace phasor::test
