#include <unistd.h>

#include <clocale>
#include <csignal>

#include "files/system.h"

namespace phasor::files {

std::vector<std::string> start_program(int argc, char** argv) {
  std::setlocale(LC_ALL, "");
  return {argv + (argc > 0 ? 1 : 0), argv + argc};
}

std::vector<int> ending_signals() { return {SIGINT, SIGTERM, SIGHUP}; }

bool is_terminal(FILE* stream) { return isatty(fileno(stream)) != 0; }

int descriptor_of(FILE* stream) { return fileno(stream); }

bool seek_to(FILE* stream, std::uint64_t position) {
  return fseeko(stream, static_cast<off_t>(position), SEEK_SET) == 0;
}

bool may_write(const std::string& name) { return access(name.c_str(), W_OK) == 0; }

}  // namespace phasor::files
