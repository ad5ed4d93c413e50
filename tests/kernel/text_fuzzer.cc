// For libFuzzer; docs/architecture.md has the command. Any text must be refused with a TextError,
// or else give taps that are finite.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "kernel/taps.h"
#include "kernel/text.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace phasor::kernel;
  const std::string text(data, data + size);
  const Recipe as_curve = {.quality = Quality::kDraft, .profile = Profile::kCustom, .curve = text};
  for (const Recipe& recipe : {as_curve, Recipe{.kernel = text}}) {
    try {
      const Taps taps =
          sample(make_kernel(recipe), {.radius = 2.5}, {.radius = 12, .coarse = true});
      if (!std::ranges::all_of(taps.down, [](float weight) { return std::isfinite(weight); }))
        std::abort();
    } catch (const TextError&) {
      continue;
    }
  }
  return 0;
}
