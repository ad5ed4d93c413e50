// What a PNG's chunks say, short of its pixels. libpng would tell of those after the pixels only
// once it has decoded them, knows no cICP, and drops profiles that it dislikes.
#pragma once

#include "files/read/stored_picture.h"

namespace phasor::files::png {

/// Fills in the picture's colour, metadata, orientation and warnings. Throws Error if the file is
/// truncated or animated.
void read_chunks(const Contents& file, StoredPicture& picture);

}  // namespace phasor::files::png
