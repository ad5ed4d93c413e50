// Tells ThreadSanitizer of the locks and threads of GLib and GEGL, which it cannot see: they use
// the kernel's futexes, and are not built with it. scripts/test preloads this.
#include <dlfcn.h>
#include <glib.h>

// Null in a program without ThreadSanitizer.
extern "C" [[gnu::weak]] void __tsan_acquire(void* address);
extern "C" [[gnu::weak]] void __tsan_release(void* address);

namespace {

void acquire(void* address) {
  if (__tsan_acquire != nullptr) __tsan_acquire(address);
}

void release(void* address) {
  if (__tsan_release != nullptr) __tsan_release(address);
}

/// The function that `own` stands in for.
template <typename Function>
Function* original(Function* /*own*/, const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

using Task = void (*)(int, int, void*);

struct Distribution {
  Task task;
  void* data;
};

struct Pool {
  GFunc function;
  void* data;
};

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

void g_mutex_lock(GMutex* mutex) {
  static const auto next = original(g_mutex_lock, "g_mutex_lock");
  next(mutex);
  acquire(mutex);
}

gboolean g_mutex_trylock(GMutex* mutex) {
  static const auto next = original(g_mutex_trylock, "g_mutex_trylock");
  const gboolean locked = next(mutex);
  if (locked) acquire(mutex);
  return locked;
}

void g_mutex_unlock(GMutex* mutex) {
  static const auto next = original(g_mutex_unlock, "g_mutex_unlock");
  release(mutex);
  next(mutex);
}

void g_cond_wait(GCond* cond, GMutex* mutex) {
  static const auto next = original(g_cond_wait, "g_cond_wait");
  release(mutex);
  next(cond, mutex);
  acquire(mutex);
}

gboolean g_cond_wait_until(GCond* cond, GMutex* mutex, gint64 end_time) {
  static const auto next = original(g_cond_wait_until, "g_cond_wait_until");
  release(mutex);
  const gboolean signalled = next(cond, mutex, end_time);
  acquire(mutex);
  return signalled;
}

GThreadPool* g_thread_pool_new(GFunc func, gpointer user_data, gint max_threads, gboolean exclusive,
                               GError** error) {
  static const auto next = original(g_thread_pool_new, "g_thread_pool_new");
  const GFunc run = [](void* task, void* pool) {
    acquire(task);
    static_cast<Pool*>(pool)->function(task, static_cast<Pool*>(pool)->data);
  };
  return next(run, new Pool{func, user_data}, max_threads, exclusive, error);
}

gboolean g_thread_pool_push(GThreadPool* pool, gpointer data, GError** error) {
  static const auto next = original(g_thread_pool_push, "g_thread_pool_push");
  release(data);
  return next(pool, data, error);
}

void gegl_parallel_distribute(int most, Task task, void* data) {
  static const auto next = original(gegl_parallel_distribute, "gegl_parallel_distribute");
  // The start and the end have an address each, so that the tasks are not ordered among themselves.
  Distribution all = {task, data};
  const Task run = [](int index, int count, void* pointer) {
    auto& own = *static_cast<Distribution*>(pointer);
    acquire(&own.task);
    own.task(index, count, own.data);
    release(&own.data);
  };
  release(&all.task);
  next(most, run, &all);
  acquire(&all.data);
}
}
#pragma GCC visibility pop
