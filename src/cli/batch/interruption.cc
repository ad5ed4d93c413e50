#include "cli/batch/interruption.h"

#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <thread>

#include "files/core/system.h"

namespace phasor::cli::batch {
namespace {

using Handler = void (*)(int);

std::atomic<int> pending = 0;
std::atomic<bool> crashed = false;

void note_signal(int signal) { pending = signal; }

void note_crash(int signal) {
  crashed = true;
  pending = signal;
  // The thread that cleans up may be this one, or may need a lock that this one holds.
  std::this_thread::sleep_for(std::chrono::seconds(3));
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

/// Leaves any other handler as it is: what the caller ignores, as nohup does, stays ignored.
void replace_handler(int signal, Handler from, Handler to) {
  if (const Handler before = std::signal(signal, to); before != from) std::signal(signal, before);
}

}  // namespace

void defer_interruptions() {
  for (const int signal : files::ending_signals()) replace_handler(signal, SIG_DFL, note_signal);
  for (const int signal : files::crash_signals()) replace_handler(signal, SIG_DFL, note_crash);
}

void allow_interruptions() {
  for (const int signal : files::ending_signals()) replace_handler(signal, note_signal, SIG_DFL);
}

bool is_interrupted() { return pending != 0; }

bool has_crashed() { return crashed; }

void die_of_interruption() {
  std::signal(pending, SIG_DFL);
  std::raise(pending);
  std::_Exit(EXIT_FAILURE);
}

}  // namespace phasor::cli::batch
