// The depth that a phone or a renderer left in an image's file, which GIMP's loaders ignore.
#pragma once

#include <gegl.h>

#include <memory>
#include <optional>
#include <string>

#include "files/embedded.h"
#include "plugin/target.h"

namespace phasor::plugin {

/// All functions but exists() throw Error.
class FileDepth {
 public:
  static bool exists(Image image);

  /// `path` is UTF-8, or empty for the image's own file. Throws if that has no depth, or if the
  /// canvas no longer has the photo's proportions.
  explicit FileDepth(Image image, const std::string& path = {});

  /// The map covers the canvas, wherever the target lies on that.
  std::shared_ptr<pipeline::Depth> depth_over(const Target& target) const;

  /// Why the map may not fit the image as it is now, or nothing. The first call may load the file,
  /// and its answer stands.
  std::string misfit() const;
  /// That, or what else the user should know before blurring by this map.
  std::string warning() const;

  /// Adds the map as a hidden layer on top, in one undo step.
  void add_as_layer() const;

 private:
  Image image_;
  Ref<GFile> file_;
  std::shared_ptr<const files::EmbeddedDepth> depth_;
  mutable std::optional<bool> fits_;
};

}  // namespace phasor::plugin
