// Threads for the engine where there is no GEGL to lend them.
#pragma once

#include <thread>
#include <vector>

#include "image/workers.h"

namespace phasor::test {

inline Workers threads(int count) {
  return {count, [](int wanted, const std::function<void()>& work) {
            std::vector<std::thread> pool;
            pool.reserve(wanted);
            for (int i = 0; i < wanted; ++i) pool.emplace_back(work);
            for (std::thread& thread : pool) thread.join();
          }};
}

}  // namespace phasor::test
