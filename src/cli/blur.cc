#include "cli/blur.h"

#include <glib/gi18n-lib.h>

#include <optional>

#include "cli/batch/strips.h"
#include "cli/dithering.h"
#include "cli/gain_maps.h"
#include "cli/scene.h"
#include "cli/setting_options.h"
#include "settings/point.h"

namespace phasor::cli {
namespace {

/// In a batch, one pattern of grain would stand still behind a sequence, like dirt on a screen. The
/// seed goes by the picture's name, so that neither the order nor the other pictures matter.
pipeline::Request with_own_grain(pipeline::Request request, const path& picture) {
  const guint name = g_str_hash(files::to_name(picture.filename()).c_str());
  const auto seed = static_cast<guint>(request.settings.number("seed"));
  request.settings.set_number("seed", (seed + name) & G_MAXINT);
  return request;
}

/// What the command line asks besides the blur itself.
struct FileOptions {
  int quality;
  GainMapWish gain_map;
  bool dithers;
};

void blur_picture(batch::Job& job, pipeline::Request request, const FileOptions& options,
                  DepthSupply& supply) {
  const files::Format& format = *job.files.format;
  const files::StoredPicture stored = read_photo(job);
  pipeline::PhotoFile photo = open_scene(stored, job, supply);
  const std::unique_ptr<files::GainMap> map = open_gain_map(stored, photo, options.gain_map, job);
  warn_of_replacing(stored, map && format.hdr != files::Hdr::kNone, job);
  const files::Picture like =
      map ? apply_gain_map(*map, photo, request, job) : photo.pixels->picture();

  const pipeline::Parameters parameters = resolve_for(job, request, photo.scene);
  const pipeline::Pipeline blur(parameters, photo.scene.photo.extent);
  batch::Rendering rendering = {photo, blur, like, map.get()};
  const files::Picture result = result_for(job, rendering);
  if (map && !holds_light(format.hdr))
    rendering.gains = blur_of_gains(*map, parameters, photo.scene);
  if (options.dithers) {
    rendering.dither = dither_for(parameters, photo.scene, like.layout, result.layout,
                                  dither_cell(format, options.quality));
  }
  write_in_strips(job, rendering, result, options.quality);
}

int run_blur(const Arguments& arguments) {
  const pipeline::Request request = blur_request(arguments);
  const FileOptions options = {batch::output_quality(arguments), gain_map_wish(arguments),
                               !arguments.has("no-dither")};
  batch::Batch batch(arguments, batch::Results::kPictures);
  DepthSupply supply(request.settings, batch.inputs().size());
  const bool varies_grain = batch.inputs().size() > 1 && !arguments.has("seed");
  return run_jobs(batch, [&](batch::Job& job) {
    blur_picture(job, varies_grain ? with_own_grain(request, job.files.photo.name) : request,
                 options, supply);
  });
}

}  // namespace

pipeline::Request blur_request(const Arguments& arguments) {
  for (const char* other : {"embedded-depth", "shape"}) arguments.refuse_both("depth", other);
  for (const char* other : {"depth-source", "shape"})
    arguments.refuse_both("embedded-depth", other);
  for (const char* other : {"focus", "center-x", "center-y"})
    arguments.refuse_both("focus-at", other);
  arguments.refuse_both("auto-focus", "focus");
  arguments.refuse_both("auto-matte", "matte");
  pipeline::Request request = {settings_from(arguments)};
  request.follow_the_photo(arguments.names());
  if (const std::optional<std::string> text = arguments.text("focus-at")) {
    request.focus_at = settings::parse_point(*text);
    if (!request.focus_at) {
      throw UsageError(message(_("--focus-at: %s is not two numbers from 0 to 1, such as 0.5,0.4"),
                               quote(*text).c_str()));
    }
    if (!has_depth(arguments, request.settings) && !request.settings.has_shape()) {
      throw UsageError(_("--focus-at needs --depth, --embedded-depth, --depth-source or --shape"));
    }
  }
  return request;
}

Command blur_command() {
  std::vector<Option> options = batch::output_options();
  options.insert(
      options.end(),
      {{"depth", _("PATH"),
        _("Blur by distance, with this depth map: grey in which white is near, a colour scale, "
          "disparity or a Z pass; or a folder of maps, each named like its picture")},
       {"embedded-depth", "",
        _("Blur by distance, with the depth map inside a phone's portrait photo or an EXR; the "
          "same as --depth-source embedded")},
       {"matte", _("PATH"),
        _("The subject with its hair: grey in which white is covered, or a cut-out with alpha; or "
          "a "
          "folder of mattes, each named like its picture. Without depth, it stays sharp")},
       {"focus-at", "X,Y",
        _("Focus on this point, or with --auto-focus on all of the thing under it, or centre the "
          "shape on it; as shares of the width and height from the top left")},
       gain_map_option(),
       no_dither_option(),
       preset_option()});
  for (const settings::Declaration& declared : settings::declarations())
    add_options(declared, options);
  return {"blur", _("PICTURE... -o PATH [OPTION]..."),
          _("Blurs pictures as a lens does. It reads JPEG, PNG, TIFF, WebP, HEIC, AVIF, JPEG XL, "
            "OpenEXR, Radiance HDR, PFM, PGM and PPM, or \"-\" for standard input. A result keeps "
            "its picture's bit depth, "
            "colours and metadata where its format can."),
          options, run_blur};
}

}  // namespace phasor::cli
