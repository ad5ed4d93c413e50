#include "engine/simd/instruction_set.h"

#include <gmock/gmock.h>

#include <iostream>

namespace phasor::test {
namespace {

// Every other test also passes on Highway's stand-ins for vectors, many times more slowly.
TEST(InstructionSet, HasVectors) {
  std::cout << "Instruction set: " << simd::instruction_set() << '\n';
  EXPECT_THAT(simd::instruction_set(),
              testing::Not(testing::AnyOf(testing::StrEq("SCALAR"), testing::StrEq("EMU128"))));
}

}  // namespace
}  // namespace phasor::test
