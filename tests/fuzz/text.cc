// Any text must be refused with a TextError, or else give weights that are finite.
#include <algorithm>
#include <cmath>
#include <vector>

#include "kernel/table.h"
#include "kernel/taps.h"
#include "kernel/text.h"
#include "tests/fuzz/targets.h"

namespace phasor::fuzz {

std::string text(std::string_view bytes) {
  using namespace kernel;
  const auto finite = [](const std::vector<float>& weights) {
    return std::ranges::all_of(weights, [](float weight) { return std::isfinite(weight); });
  };
  const std::string given(bytes);
  const Recipe as_curve = {.quality = Quality::kDraft, .profile = Profile::kCustom, .curve = given};
  const Recipe as_outline = {.quality = Quality::kDraft, .outline = given};
  for (const Recipe& recipe : {as_curve, Recipe{.kernel = given}, as_outline}) {
    try {
      const Kernel kernel = make_kernel(recipe);
      if (!finite(sample(kernel, {.radius = 2.5}, {.radius = 12, .coarse = true}).down)) {
        return "a tap is not finite";
      }
      if (!finite(Tabulator(kernel, {{0.2, 0}, 8, true}, {{0, 0.2}, 8, true}).table(0.3).weights)) {
        return "a table's weight is not finite";
      }
    } catch (const TextError&) {
      continue;
    }
  }
  return {};
}

}  // namespace phasor::fuzz
