// Objects that each thread has its own of.
#pragma once

#include <map>
#include <mutex>
#include <thread>

namespace phasor {

/// The calling thread's own T, which lasts until that thread ends. A thread_local T would not do,
/// as MinGW frees its memory before running its destructor.
template <typename T>
T& per_thread() {
  struct All {
    std::mutex mutex;
    std::map<std::thread::id, T> objects;
  };
  static All& all = *new All;  // Threads may outlive static objects.

  struct Lease {
    Lease() {
      const std::scoped_lock lock(all.mutex);
      object = &all.objects[std::this_thread::get_id()];
    }
    ~Lease() {
      const std::scoped_lock lock(all.mutex);
      all.objects.erase(std::this_thread::get_id());
    }
    T* object;
  };
  thread_local const Lease lease;
  return *lease.object;
}

}  // namespace phasor
