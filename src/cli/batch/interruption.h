// Defers SIGINT and similar signals, and a codec's crash, until the command has cleaned up.
#pragma once

namespace phasor::cli::batch {

/// From now on, signals that ask the process to end are only noted. So is another thread's crash,
/// after which that thread waits a moment for the process to be ended.
void defer_interruptions();
/// Lets those signals end the process again.
void allow_interruptions();

bool is_interrupted();
bool has_crashed();

/// Raises the noted signal again, which tells a calling shell to stop its loop too.
[[noreturn]] void die_of_interruption();

}  // namespace phasor::cli::batch
