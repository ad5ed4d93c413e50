// Pictures through standard input and output, for which "-" stands.
#pragma once

#include "cli/messages.h"

namespace phasor::cli::batch {

inline bool is_standard_stream(const path& name) { return name == "-"; }

/// All of it. Throws Error.
files::Contents read_standard_input();

/// Throws Error.
void write_standard_output(std::string_view bytes);

}  // namespace phasor::cli::batch
