#include "models/store.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <system_error>
#include <utility>

#include "base/environment.h"
#include "models/digest.h"
#include "models/download.h"
#include "models/estimator.h"

namespace phasor::models {
namespace {

namespace fs = std::filesystem;
using files::to_name;

constexpr const char* kModelExtension = ".onnx";

fs::path wished_folder() {
  const std::string wish = from_environment("PHASOR_MODELS");
  return wish.empty() ? files::to_path(g_get_user_data_dir()) / "phasor" / "models"
                      : files::to_path(wish);
}

bool is_file(const fs::path& file) {
  std::error_code ignored;
  return fs::is_regular_file(file, ignored);
}

std::string digest_or_complaint(const fs::path& file) try {
  return digest_of_file(file);
} catch (const Error& error) {
  throw Error(message("%s: %s", to_name(file).c_str(), error.what()));
}

/// Removes a file, unless that has been renamed by then.
struct Draft {
  fs::path file;

  ~Draft() {
    std::error_code ignored;
    fs::remove(file, ignored);
  }
};

}  // namespace

void ModelFile::check(const std::string& digest) const {
  if (digest == sha256.value_or(digest)) return;
  throw NoModel(message(_("%s is cut short or damaged. Download it again with \"phasor models "
                          "get\", or with Subject in the dialog."),
                        to_name(file).c_str()));
}

Store::Store() : Store(wished_folder(), default_listing()) {}

Store::Store(files::path folder, Listing listing)
    : folder_(std::move(folder)), listing_(std::move(listing)) {}

ModelFile Store::place_of(const std::string& name) const {
  return {name, folder_ / files::to_path(name + kModelExtension),
          name == listing_.name ? std::optional(listing_.sha256) : std::nullopt};
}

std::vector<ModelFile> Store::installed() const {
  std::vector<ModelFile> models;
  std::error_code error;
  for (fs::directory_iterator entry(folder_, error), end; entry != end; entry.increment(error)) {
    if (entry->path().extension() == kModelExtension && is_file(entry->path())) {
      models.push_back(place_of(to_name(entry->path().stem())));
    }
  }
  std::ranges::sort(models, {},
                    [](const ModelFile& model) { return std::pair(!model.sha256, model.name); });
  return models;
}

ModelFile Store::named(const std::string& name) const {
  for (const ModelFile& model : installed()) {
    if (model.name == name) return model;
  }
  throw Error(message(_("No model %s is installed. \"phasor models\" lists those that are."),
                      quote(name).c_str()));
}

ModelFile Store::find(const std::string& wish) const {
  if (is_file(files::to_path(wish))) return {wish, files::to_path(wish)};
  for (const ModelFile& model : installed()) {
    if (wish.empty() || model.name == wish) return model;
  }
  if (wish.empty() || wish == listing_.name) {
    throw NoModel(
        _("Estimating depth needs a model, and none is installed. Download it with \"phasor models "
          "get\", or with Subject in the dialog."));
  }
  throw Error(message(_("The depth model %s is neither a file nor an installed model. Choose "
                        "another."),
                      wish.c_str()));
}

void Store::get(const Watch& watch) const {
  download(listing_, place_of(listing_.name).file, watch);
}

ModelFile Store::import(const files::path& file) const {
  const std::string digest = digest_or_complaint(file);
  ModelFile model = place_of(digest == listing_.sha256 ? listing_.name : to_name(file.stem()));
  const bool is_taken = model.sha256 || is_file(model.file);
  if (digest != listing_.sha256 && is_taken &&
      (model.sha256 || digest_or_complaint(model.file) != digest)) {
    model = place_of(model.name + '-' + digest.substr(0, 8));
  }

  const Draft draft = {folder_ / message(".import-%08x", g_random_int())};
  try {
    fs::create_directories(folder_);
    fs::copy_file(file, draft.file);
    // The copy is what must work, and it lacks any weights that lay in other files.
    verify({to_name(file), draft.file, model.sha256});
    fs::rename(draft.file, model.file);
  } catch (const fs::filesystem_error& error) {
    throw Error(message(_("The model cannot be stored in %s (%s). Name another folder in "
                          "PHASOR_MODELS."),
                        to_name(folder_).c_str(), g_strerror(error.code().value())));
  }
  return model;
}

void Store::verify(const ModelFile& model) {
  if (model.sha256) return model.check(digest_or_complaint(model.file));
  try_out(model);
}

void Store::remove(const std::string& name) const {
  std::error_code error;
  const bool was_begun =
      name == listing_.name && fs::remove(unfinished(place_of(name).file), error);
  if (was_begun && !is_file(place_of(name).file)) return;
  const fs::path file = named(name).file;
  fs::remove(file, error);
  if (error) throw Error(message("%s: %s", to_name(file).c_str(), g_strerror(error.value())));
}

}  // namespace phasor::models
