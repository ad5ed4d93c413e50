// The rule of docs/method.md, worked out for a whole picture, pixel by pixel, in double precision.
#pragma once

#include "tests/support/picture.h"

namespace phasor::test {

/// Of an RGBA picture at its full size.
Picture reference_lost_light(const Picture& picture);

}  // namespace phasor::test
