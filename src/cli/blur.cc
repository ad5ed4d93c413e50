#include "cli/blur.h"

#include <glib/gi18n-lib.h>

#include <optional>

#include "cli/batch/strips.h"
#include "cli/setting_options.h"
#include "cli/shot.h"
#include "settings/blur.h"
#include "settings/depth.h"
#include "settings/grain.h"

namespace phasor::cli {
namespace {

using settings::Settings;

/// What the command line asks of every picture.
struct Request {
  const Arguments& arguments;
  Settings settings;
  std::optional<files::FocusPoint> focus_at;
  int quality;
};

std::optional<files::FocusPoint> focus_point(const Arguments& arguments) {
  const std::optional<std::string> text = arguments.text("focus-at");
  if (!text) return std::nullopt;
  const std::size_t comma = text->find(',');
  const std::optional<double> x = parse_number(text->substr(0, comma), 0, 1);
  const std::optional<double> y =
      parse_number(comma == text->npos ? "" : text->substr(comma + 1), 0, 1);
  if (x && y) return files::FocusPoint{*x, *y};
  throw UsageError(message(_("--focus-at: %s is not two numbers from 0 to 1, such as 0.5,0.4"),
                           quote(*text).c_str()));
}

Request request_from(const Arguments& arguments) {
  for (const char* other : {"embedded-depth", "shape"}) arguments.refuse_both("depth", other);
  arguments.refuse_both("embedded-depth", "shape");
  for (const char* other : {"focus", "center-x", "center-y"})
    arguments.refuse_both("focus-at", other);
  const bool has_map = arguments.has("depth") || arguments.has("embedded-depth");
  Request request = {arguments, settings_from(arguments, has_map), focus_point(arguments),
                     batch::output_quality(arguments)};
  if (request.focus_at && !has_map) {
    if (!request.settings.has_shape()) {
      throw UsageError(_("--focus-at needs --depth, --embedded-depth or --shape"));
    }
    request.settings.set_number("center-x", request.focus_at->x);
    request.settings.set_number("center-y", request.focus_at->y);
  }
  return request;
}

void focus(const Request& request, const Shot& shot, batch::Job& job, Settings& settings) {
  std::optional<files::FocusPoint> point = request.focus_at;
  const bool is_open =
      !request.arguments.has("focus") && settings.number("focus") == Settings().number("focus");
  if (!point && is_open && (point = shot.camera_focus())) {
    job.note(job.files.input, message(_("The focus is where the camera had it, at %s,%s."),
                                      format_number("%.2f", point->x).c_str(),
                                      format_number("%.2f", point->y).c_str()));
  }
  if (point) settings.set_number("focus", focus_at(settings, *shot.map(), point->x, point->y));
}

void match_grain(const Request& request, files::Raster& photo, batch::Job& job,
                 Settings& settings) {
  if (!reading(job.files.input, [&] { return settings::match_grain(settings, photo.source()); })) {
    job.warn(job.files.input, _("no part of it shows its noise, so the grain is not matched"));
  }
  for (const char* name : {"grain", "grain-size", "grain-color"}) {
    if (request.arguments.has(name)) settings.set_number(name, request.settings.number(name));
  }
}

void blur(const Request& request, batch::Job& job) {
  Settings settings = request.settings;
  Shot shot(job, settings, request.arguments.has("embedded-depth"));
  files::Raster& photo = shot.photo();
  if (shot.map() != nullptr) focus(request, shot, job, settings);
  if (shot.has_phone_map()) refine_unless_given(request.arguments, settings);
  if (request.arguments.has("match-grain")) match_grain(request, photo, job, settings);

  const settings::Blur lens(settings, photo.extent(),
                            shot.map() != nullptr ? settings::Depth::kMap : settings::Depth::kNone);
  const Source source = photo.source();
  const batch::Rendering rendering = {lens.bounds(), lens.margin().y, lens.wraps(), photo.picture(),
                                      [&](const Rect& strip, const Sink& sink) {
                                        lens.render(source, shot.map(), strip, sink, job.workers());
                                      }};
  batch::write_in_strips(job, photo, rendering,
                         batch::result_for(job, photo.picture(), lens.bounds()), request.quality);
}

int run_blur(const Arguments& arguments) {
  const Request request = request_from(arguments);
  batch::Batch batch(arguments);
  return batch::run_jobs(batch, arguments.operands(), [&](batch::Job& job) { blur(request, job); });
}

}  // namespace

Command blur_command() {
  std::vector<Option> options = batch::output_options();
  options.insert(
      options.end(),
      {{"depth", _("PATH"),
        _("Blur by distance, with this depth map: grey in which white is near, a colour scale, "
          "disparity or a Z pass; or a folder of maps, each named like its picture")},
       {"embedded-depth", "",
        _("Blur by distance, with the depth map inside a phone's portrait photo or an EXR")},
       {"focus-at", "X,Y",
        _("Focus on this point, or centre the shape on it, as shares of the width and height from "
          "the top left")},
       {"match-grain", "", _("Measure each picture's own noise, and set the grain to match")},
       preset_option()});
  for (const settings::Declaration& declared : settings::declarations())
    add_options(declared, options);
  return {"blur", _("PICTURE... -o PATH [OPTION]..."),
          _("Blurs pictures as a lens does. It reads JPEG, PNG, TIFF, WebP, HEIC, AVIF, JPEG XL, "
            "OpenEXR, Radiance HDR, PFM, PGM and PPM. A result keeps its picture's bit depth, "
            "colours and metadata where its format can."),
          options, run_blur};
}

}  // namespace phasor::cli
