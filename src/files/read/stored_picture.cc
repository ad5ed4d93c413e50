#include "files/read/stored_picture.h"

#include <glib/gi18n-lib.h>

#include "files/tags/exif.h"

namespace phasor::files {

void StoredPicture::take_exif(const Contents& block) {
  metadata.exif = bare_exif(block);
  const Directory exif(metadata.exif.bytes());
  if (!metadata.resolution) metadata.resolution = resolution_in(exif);
  orientation = orientation_in(exif).value_or(Orientation());
}

void StoredPicture::count_pictures(std::size_t count) {
  if (count < 2) return;
  left_out.push_back(
      message(_("only the first of its %d pictures or pages is read"), static_cast<int>(count)));
}

}  // namespace phasor::files
