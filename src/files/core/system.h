// All that files and the command need of the system beyond standard C++ and GLib. system_posix.cc
// and system_windows.cc each provide it.
#pragma once

#include <cstdint>
#include <cstdio>
#include <string>
#include <vector>

namespace phasor::files {

/// Sets the process up to speak UTF-8, and returns the arguments after the program's name as the
/// names that to_path() takes.
std::vector<std::string> start_program(int argc, char** argv);

/// The signals that ask a process to end.
std::vector<int> ending_signals();

/// The signals by which a process learns that it has crashed.
std::vector<int> crash_signals();

/// Whether the process could get that many more bytes.
bool has_room(double bytes);
/// Whether the process has a limit of its own on memory, as "ulimit -v" sets.
bool memory_is_capped();
/// The bytes that can be filled before the system ends a process, or infinity if it does not say.
double spare_memory();
/// Hands back to the system what the allocator holds on to.
void return_freed_memory();

/// Returns a stream to where standard error went, and lets standard error itself go nowhere.
FILE* take_over_standard_error();

/// Keeps the system from changing line ends in standard input or output.
void use_for_bytes(FILE* stream);

/// Whether the stream is shown on a terminal that can redraw a line.
bool is_terminal(FILE* stream);

int descriptor_of(FILE* stream);

/// Takes a lock on an open file until it is closed, or returns false if another process or thread
/// has it. Where a file system has no locks, everyone gets one.
bool try_to_lock(FILE* stream);

/// These set errno if they return false.
bool seek_to(FILE* stream, std::uint64_t position);
bool may_write(const std::string& name);

}  // namespace phasor::files
