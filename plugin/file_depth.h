// The depth that a phone or a renderer left in an image's file, which GIMP's loaders ignore.
#pragma once

#include <gegl.h>

#include <optional>
#include <string>

#include "files/depth/embedded.h"
#include "plugin/target.h"

namespace phasor::plugin {

/// All functions but exists() throw Error.
class FileDepth {
 public:
  static bool exists(Image image);

  /// `path` is UTF-8, or empty for the image's own file. Throws if that has no depth, or if the
  /// canvas no longer has the photo's proportions.
  explicit FileDepth(Image image, const std::string& path = {});

  /// The depths that lie over the target, from 0 to 1, where 1 is near.
  Ref<GeglBuffer> map_for(const Target& target) const;

  /// Whether the map's outlines are coarser than the photo's, as a phone's are.
  bool is_coarse() const;

  /// Where the camera focused, in shares of the target's width and height.
  std::optional<Point> focus_in(const Target& target) const;

  /// Sets the refinement that the map needs, and the camera's focus.
  void suggest(settings::Settings& settings) const;

  /// Why the map may not fit the image as it is now, or nothing. It may have to load the file.
  std::string misfit() const;
  /// That, or what else the user should know before blurring by this map.
  std::string warning() const;

  /// Adds the map as a hidden layer on top, in one undo step.
  void add_as_layer() const;

 private:
  depth::DepthMap depths() const;
  /// Writes to `out` the map as it would be if it were stretched over `whole`.
  void stretch(const GeglRectangle& whole, GeglBuffer* out) const;

  Image image_;
  Ref<GFile> file_;
  files::EmbeddedDepth depth_;
};

}  // namespace phasor::plugin
