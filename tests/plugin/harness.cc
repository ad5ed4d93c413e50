#include "tests/plugin/harness.h"

#include <gtest/gtest.h>

#include <fstream>

namespace phasor::plugin {

void run_tests() {
  gegl_init(nullptr, nullptr);
  testing::InitGoogleTest();
  if (RUN_ALL_TESTS() == 0 && testing::UnitTest::GetInstance()->successful_test_count() > 0) {
    std::ofstream(g_getenv("PHASOR_PASSED")) << "yes\n";
  }
}

}  // namespace phasor::plugin
