// The phasor command: hands its arguments to a subcommand, and turns errors into one line.
#include <glib/gi18n-lib.h>

#include <cstdlib>
#include <exception>
#include <span>
#include <string>
#include <vector>

#include "cli/blur.h"
#include "cli/depth.h"
#include "cli/design/design.h"
#include "cli/models.h"
#include "cli/terminal.h"
#include "files/core/system.h"
#include "settings/declarations.h"

namespace phasor::cli {
namespace {

constexpr int kUsageStatus = 2;

int dispatch(std::span<const std::string> words) {
  if (words.empty()) throw UsageError(_("a command is missing; see \"phasor --help\""));
  const std::string& name = words.front();
  if (name == "blur") return run(blur_command(), words.subspan(1));
  if (name == "depth") return run(depth_command(), words.subspan(1));
  if (name == "design") return run(design::design_command(), words.subspan(1));
  if (name == "models") return run(models_command(), words.subspan(1));
  if (name == "--version") {
    print("phasor " PHASOR_VERSION "\n");
  } else if (name == "--help" || name == "-h") {
    print(
        _("Usage: phasor COMMAND [OPTION]...\n"
          "       phasor --version\n\n"
          "Commands:\n"
          "  blur    Blur pictures as a lens does\n"
          "  depth   Write a photo's depth map as Phasor reads it\n"
          "  design  Design a kernel for the blur\n"
          "  models  Get and manage the models that estimate depth\n\n"
          "\"phasor COMMAND --help\" lists a command's options.\n"));
  } else {
    throw UsageError(
        message(_("%s is not a command; use blur, depth, design or models"), quote(name).c_str()));
  }
  return EXIT_SUCCESS;
}

}  // namespace
}  // namespace phasor::cli

int main(int argc, char** argv) {
  using namespace phasor::cli;
  const std::vector<std::string> words = phasor::files::start_program(argc, argv);
  phasor::settings::bind_translations();
  try {
    return dispatch(words);
  } catch (const UsageError& error) {
    complain(error.what());
    return kUsageStatus;
  } catch (const std::exception& error) {
    complain(is_lack_of_memory(error) ? lack_of_memory() : error.what());
    return EXIT_FAILURE;
  }
}
