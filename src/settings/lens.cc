#include "settings/lens.h"

#include <optional>

#include "base/message.h"
#include "image/per_thread.h"
#include "kernel/text.h"

namespace phasor::settings {
namespace {

/// Fitting takes milliseconds, and most changes of a setting leave the kernel as it is.
const kernel::Kernel& fitted(const kernel::Recipe& recipe) {
  struct Last {
    std::optional<kernel::Recipe> recipe;
    kernel::Kernel kernel;
  };
  Last& last = per_thread<Last>();
  if (recipe != last.recipe) {
    last.kernel = kernel::make_kernel(recipe);
    last.recipe = recipe;
  }
  return last.kernel;
}

}  // namespace

lens::Lens lens_of(const Settings& settings) try {
  return {.kernel = fitted(settings.recipe()),
          .radius = settings.number("radius"),
          .aspect = settings.number("aspect"),
          .highlights = lens::Highlights::from_settings(settings.number("highlight-boost"),
                                                        settings.number("highlight-threshold")),
          .border = static_cast<lens::Border>(settings.number("border")),
          .rotation = settings.number("rotation"),
          .cat_eye = settings.number("cat-eye"),
          .fringe = settings.number("fringe")};
} catch (const kernel::TextError& error) {
  throw Error(error.what());
}

}  // namespace phasor::settings
