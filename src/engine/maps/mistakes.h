// Signs that a depth map is not what the user meant to give.
#pragma once

#include "engine/maps/encoding.h"
#include "image/source.h"

namespace phasor::maps {

/// Whether stretching one over the other would distort it by more than an estimator's rounding.
bool shapes_differ(const Rect& map, const Rect& photo);

/// Whether the map shows the photo itself. For a real map, only the photo's top rows are read.
bool is_the_photo(const RawMap& map, const Source& photo);

/// Whether so little of the range from far to near is in use that the blur will be almost even.
bool uses_a_sliver(const Encoding& encoding);

/// Whether a fixed range leaves all of the map at one of its ends.
bool lies_beyond_range(const RawMap& map, const Encoding& encoding);

/// Whether distance may have been taken for disparity, or the reverse. The ground comes nearer
/// towards the bottom of nearly any photo, and here it recedes. Only a guess is doubted.
bool seems_back_to_front(const RawMap& map, const Encoding& encoding);

}  // namespace phasor::maps
