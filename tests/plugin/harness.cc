#include "tests/plugin/harness.h"

#include <gtest/gtest.h>

#include <fstream>

#include "settings/operations.h"

namespace phasor::plugin {

void run_tests() {
  settings::start_gegl();
  testing::InitGoogleTest();
  if (RUN_ALL_TESTS() == 0 && testing::UnitTest::GetInstance()->successful_test_count() > 0) {
    std::ofstream(g_getenv("PHASOR_PASSED")) << "yes\n";
  }
}

}  // namespace phasor::plugin
