// RapidCheck's properties as GoogleTest assertions. Meson sets the seed.
#pragma once

#include <gtest/gtest.h>

#ifdef PHASOR_NO_RAPIDCHECK
#include "tests/support/no_rapidcheck.h"
#else
#include <rapidcheck.h>
#endif

namespace phasor::test {

template <typename Property>
void expect_always(const Property& property) {
  EXPECT_TRUE(rc::check(property));
}

/// From `low` to `high`, both included, however early in the run.
inline int any_int(int low, int high) {
  return *rc::gen::resize(100, rc::gen::inRange(low, high + 1));
}

inline double any_real(double low, double high) {
  return low + (high - low) * any_int(0, 9973) / 9973;
}

}  // namespace phasor::test
