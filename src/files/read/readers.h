// The reader of each format. All throw an Error that gives only the cause, as their rows may later.
#pragma once

#include <string_view>

#include "files/read/stored_picture.h"

namespace phasor::files {

// The formats that hold other pictures, or are held in them. The plug-in links these, each only if
// its libraries were found.
StoredPicture read_jpeg(const Contents& contents);
StoredPicture read_png(const Contents& contents);
StoredPicture read_heif(const Contents& contents);
StoredPicture read_exr(const Contents& contents);

StoredPicture read_tiff(const Contents& contents);
StoredPicture read_webp(const Contents& contents);
StoredPicture read_jxl(const Contents& contents);
StoredPicture read_netpbm(const Contents& contents);
StoredPicture read_radiance(const Contents& contents);

}  // namespace phasor::files
