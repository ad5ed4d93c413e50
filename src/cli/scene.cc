#include "cli/scene.h"

#include <glib/gi18n-lib.h>

#include <utility>

namespace phasor::cli {
namespace {

/// Does `work`, and blames `file` for any Error that comes of it.
auto reading(const path& file, const auto& work) {
  try {
    return work();
  } catch (const Error& error) {
    throw cannot_read(file, error.what());
  }
}

files::Picture open(const path& file, batch::Job& job) {
  files::Picture picture = reading(file, [&] { return open_picture(files::Contents(file)); });
  for (const std::string& warning : picture.warnings) job.warn(file, warning);
  return picture;
}

}  // namespace

pipeline::PhotoFile open_scene(batch::Job& job, bool embedded) {
  const path& input = job.files.input;
  const path& map = job.files.depth;
  files::Picture picture = open(input, job);
  job.admit(picture.size);
  if (map.empty() && embedded) {
    pipeline::PhotoFile photo =
        reading(input, [&] { return pipeline::open_photo_with_depth(input, std::move(picture)); });
    if (!photo.scene.depth) throw Error(about(input, _("the file holds no depth map")));
    if (photo.is_original) {
      job.note(input,
               _("The picture is blurred already, so the sharp original inside it is used."));
    }
    return photo;
  }
  pipeline::PhotoFile photo = pipeline::open_photo(std::move(picture));
  if (map.empty()) return photo;
  const files::Picture map_picture = open(map, job);
  photo.scene.depth = reading(map, [&] { return pipeline::depth_from_file(map, map_picture); });
  return photo;
}

pipeline::Parameters resolve_for(batch::Job& job, const pipeline::Request& request,
                                 const pipeline::Scene& scene) {
  const batch::Files& files = job.files;
  const pipeline::Resolved resolved = reading(files.input, [&] { return resolve(request, scene); });
  for (const auto& [topic, text, is_warning] : resolved.notes) {
    const bool of_map_file = topic == pipeline::Note::Topic::kMap && !files.depth.empty();
    const path& file = of_map_file ? files.depth : files.input;
    is_warning ? job.warn(file, text) : job.note(file, text);
  }
  return resolved.parameters;
}

}  // namespace phasor::cli
