// Defers SIGINT and similar signals until the command has cleaned up.
#pragma once

namespace phasor::cli::batch {

/// From now on, signals that ask the process to end are only noted.
void defer_interruptions();

bool is_interrupted();

/// Raises the noted signal again, which tells a calling shell to stop its loop too.
[[noreturn]] void die_of_interruption();

}  // namespace phasor::cli::batch
