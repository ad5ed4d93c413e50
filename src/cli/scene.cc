#include "cli/scene.h"

#include <glib/gi18n-lib.h>

#include <optional>

#include "files/color/adapter.h"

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

files::StoredPicture read(const batch::Input& file, batch::Job& job) {
  files::StoredPicture picture =
      reading(file.name, [&] { return files::read_picture(file.contents); });
  for (const std::string& warning : picture.warnings) job.warn(file.name, warning);
  for (const std::string& loss : picture.left_out) job.warn(file.name, loss);
  return picture;
}

/// Blurring in place must not cost the user more than the sharp picture.
void check_replacing(const files::StoredPicture& photo, batch::Job& job) {
  const path& name = job.files.photo.name;
  if (!photo.left_out.empty()) {
    throw Error(
        about(name, message(_("%s, so it is not replaced; write the result to another file"),
                            photo.left_out.front().c_str())));
  }
  try {
    const files::Inside inside = photo.inside();
    if (photo.exr || !(inside.depth || inside.has_others())) return;
  } catch (const Error&) {
    return;  // They were lost before.
  }
  job.warn(name,
           _("the result has replaced it, without its depth map, gain map or other pictures"));
}

/// Some renderers write an alpha that they never fill, and viewers show the light all the same.
void heed_empty_alpha(files::StoredPicture& photo, batch::Job& job) {
  const path& name = job.files.photo.name;
  const files::Format& format = *job.files.format;
  if (!photo.layout.premultiplied || &format == &files::kExr ||
      !reading(name, [&] { return alpha_is_empty(photo); })) {
    return;
  }
  if (format.has_alpha) {
    return job.warn(name, _("Its alpha is 0 everywhere, so the result is mostly transparent."));
  }
  job.note(name, _("Its alpha is 0 everywhere, so that is ignored."));
  static_cast<files::Pixels&>(photo) = without_alpha(photo);
}

}  // namespace

pipeline::PhotoFile open_scene(batch::Job& job, bool embedded) {
  const path& name = job.files.photo.name;
  const std::optional<batch::Input>& map = job.files.map;
  files::StoredPicture stored = read(job.files.photo, job);
  if (job.files.in_place) check_replacing(stored, job);
  job.admit(stored.size);
  if (job.files.results == batch::Results::kPictures) heed_empty_alpha(stored, job);
  if (!map && embedded) {
    pipeline::PhotoFile photo =
        reading(name, [&] { return pipeline::open_photo_with_depth(stored); });
    if (!photo.scene.depth) throw Error(about(name, _("the file holds no depth map")));
    if (photo.is_original) {
      job.note(name, _("The picture is blurred already, so the sharp original inside it is used."));
    }
    return photo;
  }
  pipeline::PhotoFile photo = reading(name, [&] { return pipeline::open_photo(stored); });
  if (!map) return photo;
  const files::StoredPicture stored_map = read(*map, job);
  photo.scene.depth = reading(map->name, [&] { return pipeline::depth_from_file(stored_map); });
  return photo;
}

pipeline::Parameters resolve_for(batch::Job& job, const pipeline::Request& request,
                                 const pipeline::Scene& scene) {
  const batch::Files& files = job.files;
  const pipeline::Resolved resolved =
      reading(files.photo.name, [&] { return resolve(request, scene); });
  for (const auto& [topic, text, is_warning] : resolved.notes) {
    const bool of_map_file = topic == pipeline::Note::Topic::kMap && files.map;
    const path& file = of_map_file ? files.map->name : files.photo.name;
    is_warning ? job.warn(file, text) : job.note(file, text);
  }
  return resolved.parameters;
}

}  // namespace phasor::cli
