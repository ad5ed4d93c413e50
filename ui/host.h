// What passes between the dialog and the program around it.
#pragma once

#include <gtk/gtk.h>

#include <functional>
#include <string>
#include <vector>

#include "settings/settings.h"
#include "ui/job.h"
#include "ui/renderer.h"

namespace phasor::ui {

struct DepthMap {
  std::string name;
  GeglBuffer* buffer;  ///< Borrowed. Its extent starts at (0, 0), and may have any size.
};

/// How the host can apply an even blur. One with a depth map is always merged.
enum class Output { kMerged, kEither, kEffect };

/// While the dialog runs, one worker reads the buffers and the calling thread leaves them alone.
/// GIMP needs that: a plug-in's tiles and its calls travel over the same pipe.
struct Host {
  std::string subject_name;
  Subject subject;
  std::vector<DepthMap> depth_maps = {};  ///< The subject's selection may be one: see make_job().
  Output output = Output::kMerged;
  ToScreen to_screen = {};
  std::function<void(GtkWindow*)> adopt = {};  ///< Ties the window to the host's, before it shows.
};

struct Choices {
  settings::Settings settings;
  GeglBuffer* depth = nullptr;  ///< One of the host's depth maps, or null for an even blur.
  bool merge = false;           ///< Counts only for Output::kEither.

  bool operator==(const Choices&) const = default;
};

inline Job job_for(const Host& host, const Choices& choices) {
  Job job = make_job(host.subject, choices.settings, choices.depth);
  job.as_effect = job.depth == nullptr && (host.output == Output::kEffect ||
                                           (host.output == Output::kEither && !choices.merge));
  return job;
}

}  // namespace phasor::ui
