// The depth that a phone or a renderer left in an image's file, which GIMP's loaders ignore.
#pragma once

#include <gegl.h>

#include <filesystem>
#include <memory>
#include <optional>
#include <string>

#include "pipeline/stored/scene_text.h"
#include "plugin/originals.h"
#include "plugin/target.h"

namespace phasor::plugin {

/// All functions but exists() throw Error.
class FileDepth {
 public:
  static bool exists(Image image);

  /// `path` is UTF-8. If it is empty, the depth is that in the file which the image was opened
  /// from, or else what the image has kept, or else that of an original which is found. Throws if
  /// there is none, or if the canvas no longer has the photo's proportions.
  explicit FileDepth(Image image, const std::string& path = {});

  /// The map covers the canvas, wherever the target lies on that.
  std::shared_ptr<pipeline::Depth> depth_over(const Target& target) const;

  /// Why the map may not fit the image as it is now, or nothing. The first call may load the file,
  /// and its answer stands.
  std::string misfit() const;
  /// That, or what else the user should know before blurring by this map.
  std::string warning() const;

  /// Leaves a phone's depth with the image, if it fits, so that it is saved in the XCF file. That
  /// is no change to the picture, and no undo step.
  void keep_in_image() const;

  /// Adds the map as a hidden layer on top, in one undo step.
  void add_as_layer() const;

 private:
  void read(const std::filesystem::path& file);
  bool take_kept();
  bool take_original();
  bool has_proportions() const;

  Image image_;
  std::filesystem::path file_;  ///< Empty for what the image has kept.
  pipeline::StoredScene scene_;
  bool is_blurred_already_ = false;
  bool is_as_in_file_ = false;  ///< The image cannot have changed since it was opened.
  mutable Fingerprint photo_;   ///< Empty until it is needed.
  mutable std::optional<bool> fits_;
};

}  // namespace phasor::plugin
