#include <fcntl.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cmath>
#include <csignal>
#include <fstream>
#include <limits>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "files/core/system.h"

namespace phasor::files {

std::vector<std::string> start_program(int argc, char** argv) {
  std::setlocale(LC_ALL, "");
#ifdef __GLIBC__
  // Each thread would otherwise reserve 64 MB that it hardly uses.
  if (memory_is_capped()) mallopt(M_ARENA_MAX, 1);
#endif
  return {argv + (argc > 0 ? 1 : 0), argv + argc};
}

std::vector<int> ending_signals() { return {SIGINT, SIGTERM, SIGHUP}; }

std::vector<int> crash_signals() { return {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGTRAP}; }

bool has_room(double bytes) {
  if (bytes >= static_cast<double>(std::numeric_limits<std::ptrdiff_t>::max())) return false;
  // No page is touched, so this costs nothing, and only a hard limit refuses it.
  const auto size = static_cast<std::size_t>(bytes);
  void* room = mmap(nullptr, size, PROT_READ | PROT_WRITE,
                    MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return room != MAP_FAILED && munmap(room, size) == 0;
}

bool memory_is_capped() {
  rlimit space = {};
  rlimit data = {};
  return getrlimit(RLIMIT_AS, &space) == 0 && getrlimit(RLIMIT_DATA, &data) == 0 &&
         (space.rlim_cur != RLIM_INFINITY || data.rlim_cur != RLIM_INFINITY);
}

double spare_memory() {
  double spare = INFINITY;
  std::ifstream linux_memory("/proc/meminfo");
  std::string name;
  std::string unit;
  for (double kilobytes = 0; linux_memory >> name >> kilobytes && getline(linux_memory, unit);) {
    if (name == "MemAvailable:") spare = 1024 * kilobytes;
    if (name == "SwapFree:") spare += 1024 * kilobytes;
  }
  double container = 0;  // The file says "max" if there is no limit.
  if (!(std::ifstream("/sys/fs/cgroup/memory.max") >> container)) return spare;
  std::ifstream uses("/sys/fs/cgroup/memory.stat");
  for (double bytes = 0; uses >> name >> bytes;) {
    if (name == "anon") container -= bytes;  // The rest is mostly files, which can be dropped.
  }
  return std::min(spare, container);
}

void return_freed_memory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

FILE* take_over_standard_error() {
  FILE* own = fdopen(dup(STDERR_FILENO), "w");
  if (own == nullptr) return stderr;
  if (const int nowhere = open("/dev/null", O_WRONLY); nowhere >= 0) {
    dup2(nowhere, STDERR_FILENO);
    close(nowhere);
  }
  return own;
}

void use_for_bytes(FILE* /*stream*/) {}

bool is_terminal(FILE* stream) { return isatty(fileno(stream)) != 0; }

int descriptor_of(FILE* stream) { return fileno(stream); }

bool try_to_lock(FILE* stream) {
  return flock(fileno(stream), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

bool seek_to(FILE* stream, std::uint64_t position) {
  return fseeko(stream, static_cast<off_t>(position), SEEK_SET) == 0;
}

bool may_write(const std::string& name) { return access(name.c_str(), W_OK) == 0; }

}  // namespace phasor::files
