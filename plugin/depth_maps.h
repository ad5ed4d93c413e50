// Where depth or a matte can come from, and reading it from there.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "plugin/file_depth.h"
#include "plugin/target.h"

namespace phasor::plugin {

struct DepthSource {
  enum class Kind { kNone, kSelection, kDrawable, kFile, kKept };

  Kind kind = Kind::kNone;
  Item drawable = kNoItem;  ///< For kDrawable. It may have been removed since.
  /// For kFile: the file as it was opened to check that it fits, or null for the image's own.
  std::shared_ptr<const FileDepth> checked_file = {};
  /// What the dialog has opened. It serves for kKept, which an earlier blur holds, and for kNone,
  /// under which `depth-source` counts.
  std::shared_ptr<const pipeline::Depth> found = {};
  std::shared_ptr<const pipeline::Matte> kept_matte = {};  ///< For kKept.

  bool is_map(const settings::Settings& settings) const {
    return kind != Kind::kNone || settings.has_depth_source();
  }

  bool is_same_as(const DepthSource& other) const {
    return kind == other.kind && drawable == other.drawable;
  }
};

struct NamedSource {
  std::string name;
  DepthSource source;
  bool is_likely = true;  ///< As in ui::OfferedMap.
};

/// The depth in the image's file, then every other layer, mask and channel of every open image.
std::vector<NamedSource> list_depth_maps(const Target& target);

/// The kept depth, or a copy of that in a drawable or a file. Null for any other source. Throws
/// Error.
std::shared_ptr<const pipeline::Depth> open_depth(const Target& target, const DepthSource& source);

/// The kept matte, or a copy of a drawable as one. Null for any other source. Throws Error.
std::shared_ptr<const pipeline::Matte> open_matte(const Target& target, const DepthSource& source);

/// The depth in the image's file, as DepthFinders wants it for that source. Throws Error.
std::shared_ptr<const pipeline::Depth> own_depth(const Target& target,
                                                 settings::DepthSource source);

/// What `depth-source` asks for, which is null only for `none`. Shows GIMP's progress bar while a
/// model runs. Throws Error.
std::shared_ptr<const pipeline::Depth> find_depth(const Target& target,
                                                  const pipeline::Scene& scene,
                                                  const settings::Settings& settings);

}  // namespace phasor::plugin
