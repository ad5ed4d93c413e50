#include "cli/scene.h"

#include <glib/gi18n-lib.h>

#include <optional>

#include "cli/batch/threads.h"
#include "files/color/adapter.h"
#include "pipeline/depth_stages.h"
#include "pipeline/thumbnail.h"

namespace phasor::cli {
namespace {

/// For work that reads a file's pixels, but can also fail for reasons of its own.
auto looking_at(const std::filesystem::path& name, const auto& work) {
  try {
    return work();
  } catch (const files::ReadError& error) {
    throw cannot_read(name, error.what());
  } catch (const Error& error) {
    throw Error(about(name, error.what()));
  }
}

files::StoredPicture read(const batch::Input& file, batch::Job& job) {
  files::StoredPicture picture =
      reading(file.name, [&] { return files::read_picture(file.contents); });
  for (const std::string& warning : picture.warnings) job.warn(file.name, warning);
  for (const std::string& loss : picture.left_out) job.warn(file.name, loss);
  return picture;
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

pipeline::PhotoFile open_with_found_depth(const files::StoredPicture& stored, batch::Job& job,
                                          DepthSupply& supply) {
  const path& name = job.files.photo.name;
  pipeline::PhotoFile photo;
  const auto open_by = [&](const auto& opener) {
    try {
      photo = opener(stored);
    } catch (const Error& error) {
      throw files::ReadError(error.what());
    }
  };
  const auto own = [&] {
    open_by(pipeline::open_photo_with_depth);
    return photo.scene.depth;
  };
  const auto estimated = [&] {
    // A phone's own blur would stay under the new one.
    if (!photo.pixels) open_by(pipeline::open_sharp_photo);
    return supply.estimate(photo.scene, job);
  };
  photo.scene.depth = looking_at(name, [&] {
    return pipeline::find_depth(supply.source(), {own, estimated});
  });
  if (photo.is_original) {
    job.note(name, _("The picture is blurred already, so the sharp original inside it is used."));
  }
  return photo;
}

}  // namespace

DepthSupply::DepthSupply(const settings::Settings& settings, std::size_t pictures)
    : source_(settings.depth_source()),
      model_(settings.text("depth-model")),
      keeps_model_(pictures > 1) {
  if (source_ == settings::DepthSource::kEstimated) estimator();
}

models::Estimator& DepthSupply::estimator() {
  const std::scoped_lock lock(mutex_);
  if (estimator_) return *estimator_;
  return estimator_.emplace(models::Store().find(model_), batch::all_threads().count);
}

std::shared_ptr<pipeline::Depth> DepthSupply::estimate(const pipeline::Scene& scene,
                                                       batch::Job& job) {
  constexpr double kShareOfWork = 0.4;
  models::Estimator& model = estimator();
  models::Tensor map =
      model.estimate(pipeline::thumbnail_of(scene, job.workers()),
                     {.progress = [&](double done) { job.progress = kShareOfWork * done; }});
  if (!keeps_model_) model.release();
  return pipeline::depth_from_estimate(std::move(map), model.model(), model_);
}

files::StoredPicture read_photo(batch::Job& job) {
  files::StoredPicture photo = read(job.files.photo, job);
  // Blurring in place must not cost the user more than the sharp picture.
  if (job.files.in_place && !photo.left_out.empty()) {
    throw Error(about(job.files.photo.name,
                      message(_("%s, so it is not replaced; write the result to another file"),
                              photo.left_out.front().c_str())));
  }
  job.admit(photo.size);
  if (job.files.results == batch::Results::kPictures) heed_empty_alpha(photo, job);
  return photo;
}

void warn_of_replacing(const files::StoredPicture& photo, bool keeps_gain, batch::Job& job) {
  if (!job.files.in_place || photo.exr) return;
  try {
    const files::Inside inside = photo.inside();
    if (!inside.depth && inside.count_others() <= (keeps_gain ? 1 : 0)) return;
  } catch (const Error&) {
    return;  // They were lost before.
  }
  job.warn(
      job.files.photo.name,
      keeps_gain
          ? _("the result has replaced it, without its depth map or other pictures")
          : _("the result has replaced it, without its depth map, gain map or other pictures"));
}

pipeline::PhotoFile open_scene(const files::StoredPicture& stored, batch::Job& job,
                               DepthSupply& supply) {
  const path& name = job.files.photo.name;
  const std::optional<batch::Input>& map = job.files.map;
  pipeline::PhotoFile photo = !map && supply.source() != settings::DepthSource::kNone
                                  ? open_with_found_depth(stored, job, supply)
                                  : reading(name, [&] { return pipeline::open_photo(stored); });
  const auto open_beside = [&](const batch::Input& file, const auto& provider) {
    const files::StoredPicture picture = read(file, job);
    return reading(file.name, [&] { return provider(picture); });
  };
  if (map) photo.scene.depth = open_beside(*map, pipeline::depth_from_file);
  if (job.files.matte) photo.scene.matte = open_beside(*job.files.matte, pipeline::matte_from_file);
  return photo;
}

pipeline::Parameters resolve_for(batch::Job& job, const pipeline::Request& request,
                                 const pipeline::Scene& scene) {
  const batch::Files& files = job.files;
  const pipeline::Settled settled =
      looking_at(files.photo.name, [&] { return settle(request, scene); });
  for (const auto& [topic, text, is_warning] : settled.notes) {
    using enum pipeline::Note::Topic;
    const path& file = topic == kMap && files.map       ? files.map->name
                       : topic == kMatte && files.matte ? files.matte->name
                                                        : files.photo.name;
    is_warning ? job.warn(file, text) : job.note(file, text);
  }
  try {
    return parameters_of(settled.settings, scene);
  } catch (const Error& error) {
    throw Error(about(files.photo.name, error.what()));
  }
}

depth::DepthMap share_depth(const pipeline::Parameters& parameters, pipeline::Scene& scene) {
  if (!scene.unpainted_depth) scene.unpainted_depth = unpainted_depth(parameters, scene);
  return *scene.unpainted_depth;
}

}  // namespace phasor::cli
