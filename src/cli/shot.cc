#include "cli/shot.h"

#include <glib/gi18n-lib.h>

#include <utility>

#include "engine/maps/encoding.h"
#include "settings/depth.h"

namespace phasor::cli {
namespace {

using files::Picture;

Picture open(const path& file, batch::Job& job) {
  Picture picture = reading(file, [&] { return open_picture(files::Contents(file)); });
  for (const std::string& warning : picture.warnings) job.warn(file, warning);
  return picture;
}

/// The file of the original says little of itself, so the rest is taken from the photo around it.
Picture sharp_original(const Picture& shown, const files::EmbeddedDepth& depth) {
  Picture sharp = open_picture(files::Contents::copy_of(
      {reinterpret_cast<const char*>(depth.original.data()), depth.original.size()}));
  if (sharp.color.profile.empty() && sharp.layout.model == shown.layout.model) {
    sharp.color = shown.color;
  }
  sharp.metadata = shown.metadata;
  sharp.orientation = depth.orientation;
  return sharp;
}

}  // namespace

Shot::Shot(batch::Job& job, const settings::Settings& settings, bool embedded) {
  const batch::Files& files = job.files;
  Picture picture = open(files.input, job);
  job.admit(picture.size);
  if (files.depth.empty() && embedded) {
    embedded_ = reading(files.input, [&] { return files::read_embedded_depth(files.input); });
    if (!embedded_) throw Error(about(files.input, _("the file holds no depth map")));
    if (!embedded_->original.empty()) {
      picture = reading(files.input, [&] { return sharp_original(picture, *embedded_); });
      job.note(files.input,
               _("The picture is blurred already, so the sharp original inside it is used."));
    }
  }
  photo_.emplace(upright(std::move(picture)));
  if (files.depth.empty() && !embedded) return;

  const maps::RawMap stored =
      files.depth.empty() ? embedded_->stored() : open_map(files.depth, job);
  const maps::Encoding how = detect_encoding(settings, stored);
  const settings::MapReport report =
      reading(files.input, [&] { return settings::report_on(stored, how, photo_->source()); });
  const path& named = files.depth.empty() ? files.input : files.depth;
  if (!report.reading.empty()) job.note(named, report.reading);
  for (const std::string& warning : report.warnings) job.warn(named, warning);
  map_ = decode_map(stored, how);
}

maps::RawMap Shot::open_map(const path& file, batch::Job& job) {
  Picture picture = open(file, job);
  return reading(file, [&] {
    // A render's Z channel is its map, whatever colours it has besides.
    if (picture.format == &files::kExr) embedded_ = files::read_embedded_depth(file);
    if (embedded_) return embedded_->stored();
    if (picture.layout.model == ColorModel::kCmyk) picture = inks_as_srgb(picture);
    map_file_.emplace(upright(picture));
    map_file_->load(map_file_->extent().y.end);
    return map_file_->map();
  });
}

bool Shot::has_phone_map() const {
  return embedded_ && embedded_->origin == maps::Origin::kUnknown;
}

std::optional<files::FocusPoint> Shot::camera_focus() const {
  return embedded_ ? embedded_->focus : std::nullopt;
}

}  // namespace phasor::cli
