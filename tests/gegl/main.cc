#include <gegl.h>
#include <gtest/gtest.h>

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  gegl_init(nullptr, nullptr);
  return RUN_ALL_TESTS();
}
