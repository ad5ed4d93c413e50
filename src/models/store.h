// The folder of a user's models. Each is a file called NAME.onnx.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "files/core/file.h"
#include "models/listing.h"
#include "models/watch.h"

namespace phasor::models {

struct ModelFile {
  std::string name;
  files::path file;
  /// What its SHA-256 must be, if it is the listed model.
  std::optional<std::string> sha256 = {};

  /// Throws NoModel unless a file with that SHA-256 is this model.
  void check(const std::string& digest) const;
};

/// The listed model is needed, and is missing or damaged. A host may offer to download it.
struct NoModel : Error {
  using Error::Error;
};

/// Errors say what to do.
class Store {
 public:
  /// In PHASOR_MODELS, or else in the user's data folder.
  Store();
  Store(files::path folder, Listing listing);

  const files::path& folder() const { return folder_; }
  const Listing& listing() const { return listing_; }

  /// The listed one, and then the others by name. The first is the default.
  std::vector<ModelFile> installed() const;
  /// Throws Error if it is not installed.
  ModelFile named(const std::string& name) const;
  /// `wish` is a value of `depth-model`: a file, an installed model's name, or empty for the
  /// default.
  ModelFile find(const std::string& wish) const;

  /// Downloads the listed model. Call it only after the user has said yes to its question.
  void get(const Watch& watch = {}) const;
  /// Copies a file here, if it is the listed model or works as one. It replaces no other model.
  ModelFile import(const files::path& file) const;
  /// Reads all of the listed model, and tries any other.
  static void verify(const ModelFile& model);
  /// Also removes an unfinished download of it.
  void remove(const std::string& name) const;

 private:
  ModelFile place_of(const std::string& name) const;

  files::path folder_;
  Listing listing_;
};

}  // namespace phasor::models
