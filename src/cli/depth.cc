#include "cli/depth.h"

#include <glib/gi18n-lib.h>

#include "cli/batch/strips.h"
#include "cli/scene.h"
#include "cli/setting_options.h"

namespace phasor::cli {
namespace {

int run_depth(const Arguments& arguments) {
  settings::Settings defaults;
  defaults.set_text("depth-source", "embedded");
  pipeline::Request request = {settings_from(arguments, defaults)};
  request.settings.set_number("auto-matte", 0);  // A map has no place for a matte.
  if (!has_depth(arguments, request.settings)) {
    throw UsageError(_("--depth-source none leaves no depth to write"));
  }
  request.follow_the_photo(arguments.names());
  request.automatic.erase("focus");  // A depth map needs no focus.
  const int quality = batch::output_quality(arguments);
  batch::Batch batch(arguments, batch::Results::kDepthMaps);
  DepthSupply supply(request.settings, batch.inputs().size());
  return run_jobs(batch, [&](batch::Job& job) {
    const pipeline::PhotoFile photo = open_scene(job, supply);
    const Rect extent = photo.scene.photo.extent;
    const pipeline::Pipeline depth(resolve_for(job, request, photo.scene), extent,
                                   pipeline::Pipeline::Output::kDepth);
    const files::Picture grey = {{extent.size(), {ColorModel::kGrey, files::Sample::kU16}}};
    const batch::Rendering rendering = {photo, depth, grey};
    files::Picture result = result_for(job, rendering);
    result.color = files::Color::linear();  // Depths are stored as they are, under no tone curve.
    write_in_strips(job, rendering, result, quality);
  });
}

}  // namespace

Command depth_command() {
  std::vector<Option> options = batch::output_options();
  options.push_back({"depth", _("PATH"),
                     _("Read this depth map, and not the one inside the photo; or a folder of "
                       "maps, each named like its photo")});
  options.push_back({"depth-source", _("NAME"),
                     _("Where each photo's depth comes from (embedded, estimated, or auto for the "
                       "first of those that there is; default embedded)")});
  for (const char* name :
       {"depth-model", "depth-units", "depth-near", "depth-far", "depth-refine", "invert-depth"}) {
    options.push_back(option_for(settings::declaration(name)));
  }
  return {"depth", _("PHOTO... -o PATH [OPTION]..."),
          _("Writes a photo's depth map as Phasor reads it: upright, at the photo's size, and in "
            "grey from black for far to white for near."),
          options, run_depth};
}

}  // namespace phasor::cli
