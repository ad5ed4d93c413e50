// Fills in the manual page from the commands' own declarations, so that it cannot drift from them.
#include <cstdlib>
#include <exception>
#include <iostream>
#include <string>

#include "cli/blur.h"
#include "cli/depth.h"
#include "cli/design/design.h"
#include "cli/models.h"
#include "files/picture.h"

namespace {

using namespace phasor;
using namespace phasor::cli;

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

/// Plain text as roff.
std::string escape(const std::string& text) {
  return replaced(replaced(replaced(text, "\\", "\\e"), "-", "\\-"), "^", "\\(ha");
}

std::string section(const Command& command) {
  std::string roff = ".SS phasor " + command.name + ' ' + escape(command.synopsis) + '\n' +
                     escape(command.summary);
  for (const Option& option : command.options) {
    const std::string letter = option.letter == '\0' ? "" : message("-%c, ", option.letter);
    roff += "\n.TP\n\\fB" + escape(letter + "--" + option.name) + "\\fR";
    if (!option.placeholder.empty()) roff += " \\fI" + option.placeholder + "\\fR";
    roff += '\n' + escape(option.help) + '.';
  }
  return roff;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc != 2) throw Error("usage: manual TEMPLATE");
    std::string page(files::Contents(argv[1]).bytes());
    page = replaced(page, "@VERSION@", PHASOR_VERSION);
    page = replaced(page, "@MEGAPIXELS@", std::to_string(files::kMaxMegapixels));
    page = replaced(page, "@BLUR@", section(blur_command()));
    page = replaced(page, "@DEPTH@", section(depth_command()));
    page = replaced(page, "@DESIGN@", section(design::design_command()));
    page = replaced(page, "@MODELS@", section(models_command()));
    return std::cout << page << std::flush ? EXIT_SUCCESS : EXIT_FAILURE;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return EXIT_FAILURE;
  }
}
