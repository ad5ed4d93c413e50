// For libFuzzer; docs/architecture.md has the command. Any text must be refused with a TextError,
// or else give weights that are finite.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <vector>

#include "kernel/table.h"
#include "kernel/taps.h"
#include "kernel/text.h"

namespace {

void check_finite(const std::vector<float>& weights) {
  if (!std::ranges::all_of(weights, [](float weight) { return std::isfinite(weight); }))
    std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace phasor::kernel;
  const std::string text(data, data + size);
  const Recipe as_curve = {.quality = Quality::kDraft, .profile = Profile::kCustom, .curve = text};
  const Recipe as_outline = {.quality = Quality::kDraft, .outline = text};
  for (const Recipe& recipe : {as_curve, Recipe{.kernel = text}, as_outline}) {
    try {
      const Kernel kernel = make_kernel(recipe);
      check_finite(sample(kernel, {.radius = 2.5}, {.radius = 12, .coarse = true}).down);
      check_finite(Tabulator(kernel, {{0.2, 0}, 8, true}, {{0, 0.2}, 8, true}).table(0.3).weights);
    } catch (const TextError&) {
      continue;
    }
  }
  return 0;
}
