// Named settings: the built-in looks, and the user's presets, which are one file each.
// Whatever fails here throws an Error that names the file.
#pragma once

#include <string>
#include <vector>

#include "settings/settings.h"

namespace phasor::settings {

struct Look {
  std::string name;     ///< For scripts: "soap-bubble".
  std::string label;    ///< Translated.
  std::string changes;  ///< The lines of a preset.

  /// Checks them by fitting the kernel, which takes milliseconds.
  Settings settings() const;
  /// The same with the radius in percent, so that they suit a picture of any size.
  Settings for_any_size() const;
};

std::vector<Look> built_in_looks();

/// Reads a preset from anywhere.
Settings load_preset_file(const std::string& path);

/// A folder of presets, which need not exist yet. Names are UTF-8.
class PresetFolder {
 public:
  /// phasor/presets in the user's configuration folder.
  PresetFolder();
  explicit PresetFolder(std::string path);

  const std::string& path() const { return path_; }

  /// In the order of the user's language. Includes damaged presets, so that they can be reported.
  std::vector<std::string> names() const;

  Settings load(const std::string& name) const;

  /// Replaces a preset of the same name in one step, unless that one cannot be read: it may be
  /// one typing error away from sound, or come from a newer version.
  void save(const std::string& name, const Settings& settings) const;

  void remove(const std::string& name) const;

 private:
  std::string file_of(const std::string& name) const;

  std::string path_;
};

/// What a user means by `name`: one of their presets, else a built-in look, else a file.
Settings find_preset(const std::string& name, const PresetFolder& folder = {});

}  // namespace phasor::settings
