#include <gtest/gtest.h>

#include "settings/operations.h"

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  phasor::settings::start_gegl();
  return RUN_ALL_TESTS();
}
