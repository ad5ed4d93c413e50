#include "settings/lens.h"

#include <optional>

#include "base/error.h"
#include "kernel/text.h"

namespace phasor::settings {
namespace {

/// Fitting takes milliseconds, and most changes of a setting leave the kernel as it is.
const kernel::Kernel& fitted(const kernel::Recipe& recipe) {
  thread_local std::optional<kernel::Recipe> last_recipe;
  thread_local kernel::Kernel last_kernel;
  if (recipe != last_recipe) {
    last_kernel = kernel::make_kernel(recipe);
    last_recipe = recipe;
  }
  return last_kernel;
}

}  // namespace

engine::Lens lens_of(const Settings& settings) try {
  return {.kernel = fitted(settings.recipe()),
          .radius = settings.number("radius"),
          .aspect = settings.number("aspect"),
          .highlights = engine::Highlights::from_settings(settings.number("highlight-boost"),
                                                          settings.number("highlight-threshold")),
          .border = static_cast<engine::Border>(settings.number("border")),
          .rotation = settings.number("rotation"),
          .cat_eye = settings.number("cat-eye"),
          .fringe = settings.number("fringe")};
} catch (const kernel::TextError& error) {
  throw Error(error.what());
}

}  // namespace phasor::settings
