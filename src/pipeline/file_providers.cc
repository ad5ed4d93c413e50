#include "pipeline/file_providers.h"

#include <optional>
#include <utility>

#include "pipeline/providers.h"

namespace phasor::pipeline {
namespace {

using files::EmbeddedDepth;
using files::Picture;

std::shared_ptr<const EmbeddedDepth> depth_inside(const files::path& file) {
  std::optional<EmbeddedDepth> depth = files::read_embedded_depth(file);
  return depth ? std::make_shared<EmbeddedDepth>(std::move(*depth)) : nullptr;
}

/// The original has next to no metadata of its own, so that is taken from the photo around it.
Picture sharp_original(const Picture& shown, const EmbeddedDepth& depth) {
  Picture sharp = open_picture(files::Contents::copy_of(
      {reinterpret_cast<const char*>(depth.original.data()), depth.original.size()}));
  if (sharp.color.profile.empty() && sharp.layout.model == shown.layout.model) {
    sharp.color = shown.color;
  }
  sharp.metadata = shown.metadata;
  sharp.orientation = depth.orientation;
  return sharp;
}

}  // namespace

PhotoFile open_photo(Picture picture) {
  const auto pixels = std::make_shared<files::Raster>(upright(std::move(picture)));
  Source photo = pixels->source();
  photo.read = keeping_alive(pixels, photo.read);
  return {pixels, {photo}};
}

PhotoFile open_photo_with_depth(const files::path& file, Picture picture) {
  const std::shared_ptr<const EmbeddedDepth> own = depth_inside(file);
  const bool has_original = own && !own->original.empty();
  if (has_original) picture = sharp_original(picture, *own);
  PhotoFile photo = open_photo(std::move(picture));
  photo.is_original = has_original;
  if (own) photo.scene.depth = depth_from_photo(own);
  return photo;
}

std::shared_ptr<Depth> depth_from_file(const files::path& file, Picture picture) {
  // A render's Z channel is its map, whatever colours it has besides.
  if (const auto z = picture.format == &files::kExr ? depth_inside(file) : nullptr) {
    maps::RawMap map = z->raw();
    map.read = keeping_alive(z, map.read);
    return depth_from_map(map);
  }
  if (picture.layout.model == ColorModel::kCmyk) picture = inks_as_srgb(picture);
  const auto pixels = std::make_shared<files::Raster>(upright(std::move(picture)));
  pixels->load(pixels->extent().y.end);
  maps::RawMap map = pixels->map();
  map.read = keeping_alive(pixels, map.read);
  return depth_from_map(map);
}

}  // namespace phasor::pipeline
