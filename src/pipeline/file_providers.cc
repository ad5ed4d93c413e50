#include "pipeline/file_providers.h"

#include <optional>
#include <utility>

#include "files/color/adapter.h"
#include "pipeline/providers.h"

namespace phasor::pipeline {
namespace {

using files::EmbeddedDepth;
using files::StoredPicture;

std::shared_ptr<const EmbeddedDepth> depth_inside(const StoredPicture& photo) {
  std::optional<EmbeddedDepth> depth = embedded_depth(photo);
  return depth ? std::make_shared<EmbeddedDepth>(std::move(*depth)) : nullptr;
}

/// The original has next to no metadata of its own, so that is taken from the photo around it.
StoredPicture sharp_original(const StoredPicture& blurred, const files::Contents& original) {
  StoredPicture sharp = files::read_picture(original);
  if (sharp.color.profile.empty() && sharp.layout.model == blurred.layout.model) {
    sharp.color = blurred.color;
  }
  sharp.metadata = blurred.metadata;
  sharp.orientation = blurred.orientation;
  return sharp;
}

maps::RawMap map_in(const StoredPicture& file) {
  files::Picture picture = shown(file);
  if (picture.layout.model == ColorModel::kCmyk) picture = {inks_as_srgb(picture)};
  const auto pixels = std::make_shared<files::Raster>(std::move(picture));
  pixels->load(pixels->extent().y.end);
  maps::RawMap map = pixels->map();
  map.read = keeping_alive(pixels, map.read);
  return map;
}

}  // namespace

PhotoFile open_photo(const StoredPicture& photo) {
  const auto pixels = std::make_shared<files::Raster>(shown(photo));
  Source source = pixels->source();
  source.read = keeping_alive(pixels, source.read);
  const files::Picture& picture = pixels->picture();
  return {pixels,
          {.photo = source, .to_srgb = srgb_converter(picture.layout.model, picture.color)}};
}

PhotoFile open_photo_with_depth(const StoredPicture& photo) {
  const std::shared_ptr<const EmbeddedDepth> own = depth_inside(photo);
  const bool has_original = own && !own->original.empty();
  PhotoFile file = open_photo(has_original ? sharp_original(photo, own->original) : photo);
  file.is_original = has_original;
  if (own) file.scene.depth = depth_from_photo(own);
  return file;
}

PhotoFile open_sharp_photo(const StoredPicture& photo) try {
  PhotoFile file = open_photo_with_depth(photo);
  file.scene.depth = nullptr;
  return file;
} catch (const Error&) {
  return open_photo(photo);
}

std::shared_ptr<Depth> depth_from_file(const StoredPicture& file) {
  // A render's Z channel is its map, whatever colours it has besides.
  if (const auto z = file.exr ? depth_inside(file) : nullptr) {
    maps::RawMap map = z->raw();
    map.read = keeping_alive(z, map.read);
    return depth_from_map(map);
  }
  return depth_from_map(map_in(file));
}

std::shared_ptr<Matte> matte_from_file(const StoredPicture& file) {
  return matte_from_map(map_in(file));
}

}  // namespace phasor::pipeline
