#include "cli/batch/interruption.h"

#include <atomic>
#include <csignal>
#include <cstdlib>

#include "files/system.h"

namespace phasor::cli::batch {
namespace {

std::atomic<int> pending = 0;

}  // namespace

void defer_interruptions() {
  for (const int signal : files::ending_signals()) {
    // What the caller ignores, as nohup does, stays ignored.
    if (std::signal(signal, [](int caught) { pending = caught; }) == SIG_IGN) {
      std::signal(signal, SIG_IGN);
    }
  }
}

bool is_interrupted() { return pending != 0; }

void die_of_interruption() {
  std::signal(pending, SIG_DFL);
  std::raise(pending);
  std::_Exit(EXIT_FAILURE);
}

}  // namespace phasor::cli::batch
