#include "cli/depth.h"

#include <glib/gi18n-lib.h>

#include "cli/batch/strips.h"
#include "cli/setting_options.h"
#include "cli/shot.h"
#include "engine/refine/refine.h"
#include "image/plane.h"

namespace phasor::cli {
namespace {

/// Fills opaque grey pixels with the map's depths, stretched over the photo.
void draw(const depth::DepthMap& map, const Rect& photo, bool inverted, const View& out) {
  // With the focus farthest and a radius of 1, a pixel's defocus is its depth.
  Plane depths(out.rect);
  read_defocus(map, photo, {.depth = 0, .inverted = inverted}, 1, depths.view());
  for (int y = out.rect.y.begin; y < out.rect.y.end; ++y) {
    for (int x = out.rect.x.begin; x < out.rect.x.end; ++x) {
      out.at(x, y)[0] = *depths.view().at(x, y);
      out.at(x, y)[1] = 1;
    }
  }
}

void write_map(const Arguments& arguments, settings::Settings settings, int quality,
               batch::Job& job) {
  Shot shot(job, settings, true);
  if (shot.has_phone_map()) refine_unless_given(arguments, settings);
  files::Raster& photo = shot.photo();
  const Rect extent = photo.extent();
  const double refine = settings.number("depth-refine");
  const bool inverted = settings.number("invert-depth") != 0;

  const files::Picture grey = {photo.picture().size, {ColorModel::kGrey, files::Sample::kU16}, {}};
  files::Picture result = batch::result_for(job, grey, extent);
  result.color = files::Color::linear();  // Depths are stored as they are, under no tone curve.
  const auto render = [&](const Rect& strip, const Sink& sink) {
    const depth::DepthMap map = refine::refine_map(*shot.map(), photo.source(), refine, inverted);
    job.workers().for_each_of(cut(strip, {512, 512}), [&](const Rect& piece) {
      sink(piece, [&](const View& out) { draw(map, extent, inverted, out); });
    });
  };
  batch::write_in_strips(job, photo,
                         {extent, refine::refine_margin(extent, refine), false, grey, render},
                         result, quality);
}

int run_depth(const Arguments& arguments) {
  const settings::Settings settings = settings_from(arguments, true);
  const int quality = batch::output_quality(arguments);
  batch::Batch batch(arguments, &files::kPng);
  return batch::run_jobs(batch, arguments.operands(),
                         [&](batch::Job& job) { write_map(arguments, settings, quality, job); });
}

}  // namespace

Command depth_command() {
  std::vector<Option> options = batch::output_options();
  options.push_back({"depth", _("PATH"),
                     _("Read this depth map, and not the one inside the photo; or a folder of "
                       "maps, each named like its photo")});
  for (const char* name : {"depth-units", "depth-refine", "invert-depth"}) {
    options.push_back(option_for(settings::declaration(name)));
  }
  return {"depth", _("PHOTO... -o PATH [OPTION]..."),
          _("Writes a photo's depth map as Phasor reads it: upright, at the photo's size, and in "
            "grey from black for far to white for near."),
          options, run_depth};
}

}  // namespace phasor::cli
