#include "cli/interruption.h"

#include <atomic>
#include <csignal>
#include <cstdlib>

namespace phasor::cli {
namespace {

std::atomic<int> pending = 0;

void defer(int signal) {
  // What the caller ignores, as nohup does, stays ignored.
  if (std::signal(signal, [](int caught) { pending = caught; }) == SIG_IGN) {
    std::signal(signal, SIG_IGN);
  }
}

}  // namespace

void Interruption::end_process() const {
  std::signal(signal, SIG_DFL);
  std::raise(signal);
  std::_Exit(EXIT_FAILURE);
}

void defer_interruptions() {
  defer(SIGINT);
  defer(SIGTERM);
#ifdef SIGHUP
  defer(SIGHUP);
#endif
}

bool is_interrupted() { return pending != 0; }

void throw_if_interrupted() {
  if (is_interrupted()) throw Interruption{pending};
}

}  // namespace phasor::cli
