// Scenes from picture files. Everything here is upright, and throws Errors that give only the
// cause.
#pragma once

#include <memory>

#include "files/raster.h"
#include "pipeline/scene.h"

namespace phasor::pipeline {

struct PhotoFile {
  /// The scene's photo. A host that streams tells it which rows to decode, and which to free.
  std::shared_ptr<files::Raster> pixels;
  Scene scene;
  /// The file shows a picture that is blurred already, so this is the sharp one that it holds too.
  bool is_original = false;
};

PhotoFile open_photo(const files::StoredPicture& photo);

/// The same with the depth inside its file. That is null if there is none.
PhotoFile open_photo_with_depth(const files::StoredPicture& photo);

/// The same without the depth, even if that is damaged.
PhotoFile open_sharp_photo(const files::StoredPicture& photo);

/// All of it is decoded here.
std::shared_ptr<Depth> depth_from_file(const files::StoredPicture& file);
std::shared_ptr<Matte> matte_from_file(const files::StoredPicture& file);

}  // namespace phasor::pipeline
