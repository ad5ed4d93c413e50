#include "kernel/number.h"

#include <gtest/gtest.h>

#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>

#include "tests/support/property.h"

namespace phasor::kernel {
namespace {

TEST(Number, IsWrittenAsShortlyAsItCanBe) {
  EXPECT_EQ(format_number(0), "0");
  EXPECT_EQ(format_number(-12.5), "-12.5");
  EXPECT_EQ(format_number(0.1), "0.1");
  EXPECT_EQ(format_number(0.1 + 0.2), "0.30000000000000004");
  EXPECT_EQ(format_number(1500), "1500");
  EXPECT_EQ(format_number(2147483647), "2147483647");
  EXPECT_EQ(format_number(1e-7), "1e-07");
  EXPECT_EQ(format_number(2.5e300), "2.5e+300");
  EXPECT_EQ(format_number(-std::numeric_limits<double>::infinity()), "-inf");
}

TEST(Number, ReadsBackToTheLastBit) {
  test::expect_always([] {
    const auto number =
        std::bit_cast<double>(*rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()));
    RC_PRE(!std::isnan(number));
    RC_ASSERT(parse_number(format_number(number)) == number);
  });
}

TEST(Number, IsAllOfTheTextOrNothing) {
  EXPECT_EQ(parse_number("+.5"), 0.5);
  EXPECT_EQ(parse_number("-2.E2"), -200);
  for (const char* text : {"", "-", ".", "1,5", " 1", "1 ", "1e", "+-1", "0x10", "1e999", "1.2.3"})
    EXPECT_EQ(parse_number(text), std::nullopt) << text;
}

}  // namespace
}  // namespace phasor::kernel
