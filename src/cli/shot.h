// A job's photo and its depth map, opened and examined.
#pragma once

#include <optional>

#include "cli/batch/job.h"
#include "engine/depth/depth_map.h"
#include "files/depth/embedded.h"
#include "files/raster.h"
#include "settings/settings.h"

namespace phasor::cli {

/// Everything here is upright, and throws Errors that name the file at fault.
class Shot {
 public:
  /// Opens the photo, and admits the job. The map is the job's depth file if it has one, or else
  /// the photo's own if `embedded`. The job hears how the map was read.
  Shot(batch::Job& job, const settings::Settings& settings, bool embedded);

  /// The sharp original, where the photo's file shows a blurred picture and holds that too.
  files::Raster& photo() { return *photo_; }
  /// Null if there is none.
  const depth::DepthMap* map() const { return map_ ? &*map_ : nullptr; }

  /// Whether the map is a phone's, and so is coarser than the photo.
  bool has_phone_map() const;
  std::optional<files::FocusPoint> camera_focus() const;

 private:
  maps::RawMap open_map(const path& file, batch::Job& job);

  std::optional<files::EmbeddedDepth> embedded_;
  std::optional<files::Raster> photo_;
  std::optional<files::Raster> map_file_;
  std::optional<depth::DepthMap> map_;
};

/// Does `work`, and blames `file` for any Error that comes of it.
template <typename Work>
auto reading(const path& file, const Work& work) {
  try {
    return work();
  } catch (const Error& error) {
    throw cannot_read(file, error.what());
  }
}

}  // namespace phasor::cli
