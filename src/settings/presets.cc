#include "settings/presets.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <string_view>
#include <utility>

#include "base/message.h"
#include "base/owners.h"
#include "kernel/outline.h"
#include "settings/preset_format.h"

namespace phasor::settings {
namespace {

constexpr std::string_view kExtension = ".preset";
constexpr std::size_t kMaxFileSize = 1 << 18;
constexpr std::size_t kMaxNameSize = 200;

std::string take(char* text) { return Owned<char>(text).get(); }

[[noreturn]] void fail(const std::string& path, const char* cause) {
  throw Error(message("%s: %s", take(g_filename_display_name(path.c_str())).c_str(), cause));
}

std::string read_file(const std::string& path) {
  const std::unique_ptr<FILE, FreeWith<std::fclose>> file(g_fopen(path.c_str(), "rb"));
  if (!file) throw Error(g_strerror(errno));
  std::string bytes(kMaxFileSize + 1, '\0');
  bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file.get()));
  if (std::ferror(file.get()) != 0) throw Error(g_strerror(errno));
  if (bytes.size() > kMaxFileSize) throw Error(_("it is far too large to be a preset"));
  return bytes;
}

bool exists(const std::string& path) { return g_file_test(path.c_str(), G_FILE_TEST_EXISTS); }

/// `values` has the lines of a preset, with "|" between them.
Look look(const char* name, const char* label, std::string values) {
  std::ranges::replace(values, '|', '\n');
  return {name, label, values};
}

}  // namespace

Settings Look::settings() const { return parse_changes(changes, {}); }

Settings Look::for_any_size() const {
  constexpr double kPixelsInAPercent = 20;  // Of the pictures that the looks were chosen on.
  Settings suited = settings();
  suited.set_number("radius", suited.number("radius") / kPixelsInAPercent);
  suited.set_text("radius-units", "percent");
  return suited;
}

std::vector<Look> built_in_looks() {
  // Discs that are much brighter than life clip to white, and lose their rims.
  const std::string night = "quality=high | lamp-boost=0.5 | ";
  return {
      look("portrait", _("Portrait"),
           "radius=24 | profile=soft | profile-amount=0.4 | lamp-boost=0.4"),
      look("city-lights", _("City lights"), "radius=32 | quality=high | lamp-boost=0.7"),
      look("miniature", _("Miniature"),
           "radius=24 | shape=band | size=0.16 | falloff=0.35 | lamp-boost=0.4"),
      look("soap-bubble", _("Soap bubble"), night + "radius=32 | profile=bubble"),
      look("mirror-lens", _("Mirror lens"), night + "radius=28 | profile=ring"),
      look("anamorphic", _("Anamorphic"), night + "radius=28 | aspect=2"),
      look("stopped-down", _("Stopped down"),
           night + "radius=32 | blades=7 | blade-curvature=0.2 | rotation=10"),
      look("swirl", _("Swirl"),
           night + "radius=36 | cat-eye=0.9 | profile=bubble | profile-amount=0.25"),
      look("vintage", _("Vintage"),
           night + "radius=32 | blades=6 | blade-curvature=0.45 | profile=bubble | "
                   "profile-amount=0.35 | cat-eye=0.5 | fringe=0.35"),
      look("hearts", _("Hearts"), night + "radius=32 | outline=" + std::string(kernel::kHeart)),
      look("stars", _("Stars"), night + "radius=32 | outline=" + std::string(kernel::kStar)),
  };
}

Settings load_preset_file(const std::string& path) {
  try {
    return parse_preset(read_file(path));
  } catch (const Error& error) {
    fail(path, error.what());
  }
}

PresetFolder::PresetFolder()
    : path_(take(g_build_filename(g_get_user_config_dir(), "phasor", "presets", nullptr))) {}

PresetFolder::PresetFolder(std::string path) : path_(std::move(path)) {}

std::vector<std::string> PresetFolder::names() const {
  std::vector<std::string> names;
  const std::unique_ptr<GDir, FreeWith<g_dir_close>> folder(g_dir_open(path_.c_str(), 0, nullptr));
  while (const char* entry = folder ? g_dir_read_name(folder.get()) : nullptr) {
    const std::string file = take(g_filename_display_name(entry));
    if (file.ends_with(kExtension) && !file.starts_with('.')) {
      names.push_back(file.substr(0, file.size() - kExtension.size()));
    }
  }
  std::ranges::sort(names, [](const std::string& a, const std::string& b) {
    return g_utf8_collate(a.c_str(), b.c_str()) < 0;
  });
  return names;
}

Settings PresetFolder::load(const std::string& name) const {
  return load_preset_file(file_of(name));
}

void PresetFolder::save(const std::string& name, const Settings& settings) const {
  const std::string file = file_of(name);
  settings.validate();
  try {
    if (exists(file)) load_preset_file(file);
  } catch (const Error& error) {
    throw Error(message(_("A preset of that name cannot be read, so it was not replaced. %s"),
                        error.what()));
  }
  if (g_mkdir_with_parents(path_.c_str(), 0700) != 0) fail(path_, g_strerror(errno));
  GError* error = nullptr;
  // This writes a temporary file and renames it.
  if (!g_file_set_contents(file.c_str(), format_preset(settings).c_str(), -1, &error)) {
    throw Error(std::unique_ptr<GError, FreeWith<g_error_free>>(error)->message);
  }
}

void PresetFolder::remove(const std::string& name) const {
  const std::string file = file_of(name);
  if (g_unlink(file.c_str()) != 0) fail(file, g_strerror(errno));
}

std::string PresetFolder::file_of(const std::string& name) const {
  const Owned<char> stem(g_filename_from_utf8(name.c_str(), -1, nullptr, nullptr, nullptr));
  if (!stem || name.empty() || name.size() > kMaxNameSize || name.starts_with('.') ||
      name.find_first_of("/\\\n") != std::string::npos) {
    throw Error(message(_("%s cannot name a preset. Use a short name without slashes that does "
                          "not start with a dot."),
                        quote(name).c_str()));
  }
  return path_ + G_DIR_SEPARATOR + stem.get() + std::string(kExtension);
}

Settings find_preset(const std::string& name, const PresetFolder& folder) {
  std::string known;
  for (const std::string& saved : folder.names()) {
    if (saved == name) return folder.load(name);
    known += saved + ", ";
  }
  for (const Look& built_in : built_in_looks()) {
    if (built_in.name == name || built_in.label == name) return built_in.settings();
    known += built_in.name + ", ";
  }
  if (exists(name)) return load_preset_file(name);
  known.resize(known.size() - 2);
  throw Error(message(_("%s is neither a file nor one of the presets: %s"), quote(name).c_str(),
                      known.c_str()));
}

}  // namespace phasor::settings
