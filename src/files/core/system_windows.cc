#include <fcntl.h>
#include <glib.h>
#include <glib/gstdio.h>
#include <io.h>
#include <windows.h>

#include <clocale>
#include <cmath>
#include <csignal>

#include "files/core/system.h"

namespace phasor::files {

std::vector<std::string> start_program(int /*argc*/, char** /*argv*/) {
  std::setlocale(LC_ALL, "");
  SetConsoleOutputCP(CP_UTF8);
  // argv has been through the legacy code page, which loses most of the world's letters.
  char** words = g_win32_get_command_line();
  std::vector<std::string> arguments(words + 1, words + g_strv_length(words));
  g_strfreev(words);
  return arguments;
}

std::vector<int> ending_signals() { return {SIGINT, SIGTERM, SIGBREAK}; }

std::vector<int> crash_signals() { return {SIGSEGV, SIGILL, SIGFPE, SIGABRT}; }

bool has_room(double bytes) {
  void* room =
      VirtualAlloc(nullptr, static_cast<SIZE_T>(bytes), MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
  return room != nullptr && VirtualFree(room, 0, MEM_RELEASE) != 0;
}

bool memory_is_capped() { return false; }

double spare_memory() { return INFINITY; }  // Windows refuses an allocation instead.

void return_freed_memory() {}

FILE* take_over_standard_error() {
  FILE* own = _fdopen(_dup(_fileno(stderr)), "w");
  if (own == nullptr) return stderr;
  std::freopen("NUL", "w", stderr);
  return own;
}

void use_for_bytes(FILE* stream) { _setmode(_fileno(stream), _O_BINARY); }

bool is_terminal(FILE* stream) {
  const auto console = reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream)));
  DWORD mode = 0;
  return GetConsoleMode(console, &mode) != 0 &&
         SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

int descriptor_of(FILE* stream) { return _fileno(stream); }

bool try_to_lock(FILE* stream) {
  const auto file = reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream)));
  return LockFile(file, 0, 0, 1, 0) != 0 || GetLastError() != ERROR_LOCK_VIOLATION;
}

bool seek_to(FILE* stream, std::uint64_t position) {
  return _fseeki64(stream, static_cast<__int64>(position), SEEK_SET) == 0;
}

bool may_write(const std::string& name) {
  constexpr int kWrite = 2;
  return g_access(name.c_str(), kWrite) == 0;
}

}  // namespace phasor::files
