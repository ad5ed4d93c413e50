// The passes over a picture's pixels, written plainly in double precision.
#pragma once

#include "engine/lamps/survey.h"
#include "tests/support/picture.h"

namespace phasor::test {

/// The sums of a Tally's terms for each cell of an RGBA picture that starts at (0, 0).
Picture reference_cells(const Picture& picture, int side);

/// The picture with all that `survey` found in it.
Picture reference_lit(const Picture& picture, const lamps::Survey& survey);

}  // namespace phasor::test
