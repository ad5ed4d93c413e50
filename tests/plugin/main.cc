#include <gtest/gtest.h>

#include "tests/plugin/harness.h"

namespace phasor::plugin {

bool run_inside_gimp() {
  testing::InitGoogleTest();
  return RUN_ALL_TESTS() == 0 && testing::UnitTest::GetInstance()->successful_test_count() > 0;
}

}  // namespace phasor::plugin
