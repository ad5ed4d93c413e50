// Designs the stored discs and writes them as C++. `meson compile -C build discs` runs it.
#include <fstream>
#include <iomanip>
#include <iostream>
#include <sstream>

#include "kernel/discs.h"

int main(int argc, char** argv) {
  using namespace phasor::kernel;
  if (argc != 2) {
    std::cerr << "usage: design-discs FILE\n";
    return 2;
  }
  std::ostringstream table;
  table << "// Written by `meson compile -C build discs`. Each row is {a, b, A, B}.\n";
  for (int count = 1; count <= kMaxComponents; ++count) {
    const Goal goal = disc_goal(count);
    const Components components = design(goal);
    const Figures figures = measure(components, goal);
    std::ostringstream heading;
    heading << std::setprecision(3) << count << ": transition " << goal.transition << ", ripple "
            << figures.inner_ripple << " inside and " << figures.outer_ripple << " outside\n";
    std::cerr << heading.str();
    table << "// " << heading.str() << std::setprecision(13);
    for (const auto& [a, b, A, B] : components) {
      table << '{' << a << ", " << b << ", " << A << ", " << B << "},\n";
    }
  }
  if (!(std::ofstream(argv[1]) << table.str() << std::flush)) {
    std::cerr << "cannot write " << argv[1] << '\n';
    return 1;
  }
}
