#include "cli/blur.h"

#include <glib/gi18n-lib.h>

#include <optional>

#include "cli/batch/strips.h"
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

int run_blur(const Arguments& arguments) {
  const pipeline::Request asked = blur_request(arguments);
  const int quality = batch::output_quality(arguments);
  const GainMapWish wish = gain_map_wish(arguments);
  batch::Batch batch(arguments, batch::Results::kPictures);
  DepthSupply supply(asked.settings, batch.inputs().size());
  const bool varies_grain = batch.inputs().size() > 1 && !arguments.has("seed");
  return run_jobs(batch, [&](batch::Job& job) {
    const pipeline::Request request =
        varies_grain ? with_own_grain(asked, job.files.photo.name) : asked;
    const files::StoredPicture stored = read_photo(job);
    const pipeline::PhotoFile photo = open_scene(stored, job, supply);
    const std::shared_ptr<files::GainMap> map = open_gain_map(stored, photo, wish, job);
    warn_of_replacing(stored, map && job.files.format->hdr != files::Hdr::kNone, job);
    const batch::Rendering rendering =
        map ? blur_of_light(photo, map, request, job)
            : batch::Rendering{photo,
                               {resolve_for(job, request, photo.scene), photo.scene.photo.extent},
                               photo.pixels->picture()};
    write_in_strips(job, rendering, result_for(job, rendering), quality);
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
