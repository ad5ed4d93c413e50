// As much of RapidCheck as the tests use, for cross builds, for which it is not packaged. It draws
// seeded values, and does not shrink a failing case.
#pragma once

#include <gtest/gtest.h>

#include <initializer_list>
#include <iterator>
#include <random>

#define RC_ASSERT(condition) ASSERT_TRUE(condition)

namespace rc {

inline std::mt19937 random_bits;

/// A drawn value, which `*` gives.
template <typename Value>
struct Drawn {
  Value value;
  Value operator*() const { return value; }
};

template <typename Property>
bool check(const Property& property) {
  for (unsigned seed = 1; seed <= 100 && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    random_bits.seed(seed);
    property();
  }
  return !testing::Test::HasFailure();
}

namespace gen {

// NOLINTBEGIN(readability-identifier-naming): these are RapidCheck's names.
inline Drawn<int> inRange(int begin, int end) {
  return {begin + static_cast<int>(random_bits() % static_cast<unsigned>(end - begin))};
}

template <typename Values>
auto elementOf(const Values& values) -> Drawn<typename Values::value_type> {
  return {*std::next(values.begin(), *inRange(0, static_cast<int>(values.size())))};
}
// NOLINTEND(readability-identifier-naming)

template <typename Value, typename... Others>
Drawn<Value> element(Value first, Others... others) {
  return elementOf(std::initializer_list<Value>{first, others...});
}

inline Drawn<int> resize(int /*size*/, Drawn<int> drawn) { return drawn; }

}  // namespace gen
}  // namespace rc
