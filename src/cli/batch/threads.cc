#include "cli/batch/threads.h"

#include <glib.h>

#include <algorithm>
#include <condition_variable>
#include <mutex>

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
  constexpr gint64 kMost = 64;
  const char* wish = g_getenv("GEGL_THREADS");
  const gint64 count = wish != nullptr ? g_ascii_strtoll(wish, nullptr, 10) : 0;
  return static_cast<int>(std::min(count > 0 ? count : g_get_num_processors(), kMost));
}

}  // namespace

Workers all_threads() {
  static const int count = thread_count();
  return {count, [](int threads, const std::function<void()>& work) {
            // The threads stay, and with them the memory that the engine keeps for each.
            static GThreadPool* const pool =
                g_thread_pool_new(help, nullptr, std::max(count - 1, 1), TRUE, nullptr);
            Launch launch = {work, threads - 1};
            for (int i = 1; i < threads; ++i) g_thread_pool_push(pool, &launch, nullptr);
            work();
            std::unique_lock lock(launch.mutex);
            launch.done.wait(lock, [&] { return launch.helping == 0; });
          }};
}

}  // namespace phasor::cli::batch
