// Takes the place of scene.cc where there is no Cairo to draw with.
#include <gtest/gtest.h>

#include "tests/support/picture.h"

namespace phasor::test {

Picture night_scene(int /*width*/, int /*height*/, tools::Aspect /*aspect*/) {
  constexpr const char* kReason = "This build has no Cairo to draw the scene with.";
  [&] { GTEST_SKIP() << kReason; }();
  // GoogleTest takes this for the end of a test whose result it has already.
  throw testing::AssertionException({testing::TestPartResult::kSkip, __FILE__, __LINE__, kReason});
}

}  // namespace phasor::test
