#include "cli/batch/streams.h"

#include <glib/gi18n-lib.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <string>
#include <utility>

#include "cli/terminal.h"
#include "files/core/system.h"

namespace phasor::cli::batch {

files::Contents read_standard_input() {
  files::use_for_bytes(stdin);
  std::string bytes;
  std::array<char, 1 << 16> buffer = {};
  while (std::feof(stdin) == 0) {
    bytes.append(buffer.data(), std::fread(buffer.data(), 1, buffer.size(), stdin));
    if (std::ferror(stdin) != 0) {
      const char* cause = g_strerror(errno);
      throw Error(message(_("standard input: %s"), cause));
    }
  }
  return files::Contents::of(std::move(bytes));
}

void write_standard_output(std::string_view bytes) {
  files::use_for_bytes(stdout);
  print(bytes);
}

}  // namespace phasor::cli::batch
