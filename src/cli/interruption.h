// Turns Ctrl-C and its kin into an exception, so that destructors clean up before the end.
#pragma once

namespace phasor::cli {

/// Not a std::exception: a batch goes on after those.
struct Interruption {
  int signal;

  /// Dies of the signal, which tells a calling shell to stop its loop too.
  [[noreturn]] void end_process() const;
};

/// From now on, signals that ask the process to end are only noted.
void defer_interruptions();

bool is_interrupted();
void throw_if_interrupted();

}  // namespace phasor::cli
