#include "cli/picture/complaints.h"

#include <glib.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <mutex>
#include <string>
#include <utility>

#include "cli/messages.h"
#include "gegl/owners.h"

namespace phasor::cli {
namespace {

std::mutex mutex;
Owned<char> first;

void keep(const char* text) noexcept {
  // A profile that babl cannot use spoils no pixel, and load() has its own answer to it.
  if (std::strstr(text, "space from icc") != nullptr) return;
  const std::scoped_lock lock(mutex);
  if (!first) first.reset(g_strdup(text));
}

Owned<char> take() {
  const std::scoped_lock lock(mutex);
  return std::move(first);
}

}  // namespace

void collect_complaints() {
  g_set_printerr_handler(keep);
  const GLogFunc handler = [](const char*, GLogLevelFlags level, const char* text, void*) {
    if ((level & G_LOG_FLAG_FATAL) != 0) std::fprintf(stderr, "%s\n", text);
    if ((level & (G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING)) != 0) keep(text);
  };
  g_log_set_default_handler(handler, nullptr);
  // libjpeg exits after an error. The complaint before that has the cause, so it gets the last
  // word.
  std::atexit([] {
    if (const Owned<char> complaint = take()) std::fprintf(stderr, "%s\n", complaint.get());
  });
}

void throw_any_complaint() {
  if (const Owned<char> complaint = take()) throw Error(complaint.get());
}

void forget_complaints() { take(); }

}  // namespace phasor::cli
