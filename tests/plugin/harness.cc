#include "tests/plugin/harness.h"

#include <fstream>

namespace phasor::plugin {

void run_and_report() {
  gegl_init(nullptr, nullptr);
  take_over_errors();
  if (run_inside_gimp()) std::ofstream(g_getenv("PHASOR_PASSED")) << "yes\n";
}

std::string lines_of(const ui::Values& settings) {
  std::string lines;
  for (const auto& [name, value] : settings)
    lines += message("%s = %s\n", name.c_str(), value.c_str());
  return lines;
}

bool gimp_is(const std::string& series) {
  return std::string(Owned<char>(gimp_version()).get()).starts_with(series + '.');
}

}  // namespace phasor::plugin
