#include "cli/batch/threads.h"

#include <glib.h>

#include <algorithm>
#include <condition_variable>
#include <mutex>

#include "kernel/number.h"

namespace phasor::cli::batch {
namespace {

struct Launch {
  const std::function<void()>& work;
  int helping;
  std::mutex mutex = {};
  std::condition_variable done = {};
};

void help(void* data, void* /*pool_data*/) {
  auto& launch = *static_cast<Launch*>(data);
  launch.work();
  const std::scoped_lock lock(launch.mutex);
  if (--launch.helping == 0) launch.done.notify_one();
}

int thread_count() {
  constexpr double kMost = 64;
  const char* wish = g_getenv("GEGL_THREADS");
  const double count = kernel::parse_number(wish != nullptr ? wish : "").value_or(0);
  return static_cast<int>(std::min(count >= 1 ? count : g_get_num_processors(), kMost));
}

/// Null if the threads cannot be started. They stay, and with them the memory that the engine keeps
/// for each.
GThreadPool* start_helpers(int count) {
  GError* error = nullptr;
  GThreadPool* pool = g_thread_pool_new(help, nullptr, count, TRUE, &error);
  if (error == nullptr) return pool;
  g_error_free(error);
  if (pool != nullptr) g_thread_pool_free(pool, TRUE, FALSE);
  return nullptr;
}

}  // namespace

Workers all_threads() {
  static const int count = thread_count();
  static GThreadPool* const pool = count > 1 ? start_helpers(count - 1) : nullptr;
  if (pool == nullptr) return {};
  return {count, [](int threads, const std::function<void()>& work) {
            Launch launch = {work, threads - 1};
            for (int i = 1; i < threads; ++i) g_thread_pool_push(pool, &launch, nullptr);
            work();
            std::unique_lock lock(launch.mutex);
            launch.done.wait(lock, [&] { return launch.helping == 0; });
          }};
}

}  // namespace phasor::cli::batch
