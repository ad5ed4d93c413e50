#include "plugin/last_values.h"

#include <memory>
#include <string>

#include "base/message.h"
#include "pipeline/resolve.h"
#include "pipeline/stored/scene_text.h"
#include "plugin/drawable.h"
#include "plugin/parasites.h"
#include "settings/preset_format.h"

namespace phasor::plugin {
namespace {

// GIMP's own parasites. The first is a preset, and the second the number of a ui::Output.
constexpr const char* kSettings = "phasor-last-settings";
constexpr const char* kOutput = "phasor-last-merge";
// GIMP has this for any image, and each image for itself. It is a GKeyFile.
constexpr const char* kSources = "phasor-last-sources";
constexpr const char* kStrokes = "phasor-last-strokes";

/// Named values in one text. One that is missing is empty, or 0.
class Record {
 public:
  explicit Record(const std::string& text = {}) {
    g_key_file_load_from_data(file_.get(), text.data(), text.size(), G_KEY_FILE_NONE, nullptr);
  }

  std::string text(const std::string& key) const {
    const Owned<char> value(g_key_file_get_string(file_.get(), kGroup, key.c_str(), nullptr));
    return value ? value.get() : "";
  }
  int number(const std::string& key) const {
    return g_key_file_get_integer(file_.get(), kGroup, key.c_str(), nullptr);
  }
  void set(const std::string& key, const std::string& value) {
    g_key_file_set_string(file_.get(), kGroup, key.c_str(), value.c_str());
  }
  void set(const std::string& key, int value) { set(key, std::to_string(value)); }

  std::string format() const {
    return Owned<char>(g_key_file_to_data(file_.get(), nullptr, nullptr)).get();
  }

 private:
  static constexpr const char* kGroup = "phasor";
  std::unique_ptr<GKeyFile, FreeWith<g_key_file_unref>> file_{g_key_file_new()};
};

void put_source(Record& record, const std::string& role, const DepthSource& source) {
  // What an earlier blur has kept is a map that no later one has.
  const bool is_kept = source.kind == DepthSource::Kind::kKept;
  record.set(role, static_cast<int>(is_kept ? DepthSource::Kind::kDrawable : source.kind));
  if (source.drawable == kNoItem || !gimp_item_is_valid(source.drawable)) return;
  record.set(role + "-id", id_of(source.drawable));
  record.set(role + "-name", name_of(source.drawable));
}

/// In another image, a drawable is the one of the same name there.
DepthSource take_source(const Record& record, const std::string& role, Item drawable, bool is_own) {
  using enum DepthSource::Kind;
  const auto kind = static_cast<DepthSource::Kind>(record.number(role));
  if (kind == kSelection) {
    const bool has_selection = !gimp_selection_is_empty(gimp_item_get_image(drawable));
    return {has_selection || is_own || role == "matte" ? kSelection : kNone};
  }
  if (kind != kDrawable) return {is_own && kind == kFile ? kFile : kNone};
  if (is_own) {
    const Item map = item_with_id(record.number(role + "-id"));
    return map != drawable ? DepthSource{kDrawable, map} : DepthSource{};
  }
  for (const NamedSource& map : list_depth_maps(Target(drawable))) {
    if (map.source.kind == kDrawable && map.name == record.text(role + "-name")) return map.source;
  }
  return {kDrawable};
}

}  // namespace

void remember(Image image, const LastValues& values) {
  const std::string preset =
      settings::format_preset(pipeline::for_any_photo(values.settings, values.depth.found.get()));
  const auto attach = [](const char* name, const std::string& text) {
    check(gimp_attach_parasite(parasite(name, GIMP_PARASITE_PERSISTENT, text).get()));
  };
  attach(kSettings, preset);
  if (values.output != ui::Output::kChange)
    attach(kOutput, values.output ? std::to_string(static_cast<int>(*values.output)) : "0");

  Record record;
  put_source(record, "depth", values.depth);
  put_source(record, "matte", values.matte);
  record.set("ignores-selection", values.ignores_selection && values.depth.is_map(values.settings));
  attach(kSources, record.format());
  if (!gimp_image_is_valid(image)) return;
  const bool has_selection = !gimp_selection_is_empty(image);
  if (has_selection) record.set("ignores-selection", values.ignores_selection);
  record.set("had-selection", has_selection);
  record.set("settings", settings::format_preset(values.settings));
  record.set("for-any-photo", preset);
  check(gimp_image_attach_parasite(image, parasite(kSources, 0, record.format()).get()));
}

LastValues last_values(Item drawable) {
  const std::string preset = take_text(gimp_get_parasite(kSettings));
  const Record own(take_text(gimp_image_get_parasite(gimp_item_get_image(drawable), kSources)));
  const Record any(take_text(gimp_get_parasite(kSources)));
  // Unless other settings have been used since, in another image.
  const bool is_own = !preset.empty() && own.text("for-any-photo") == preset;
  const Record& record = is_own ? own : any;

  LastValues values = {.settings = {},
                       .depth = take_source(record, "depth", drawable, is_own),
                       .matte = take_source(record, "matte", drawable, is_own),
                       .ignores_selection = record.number("ignores-selection") != 0,
                       .is_for_this_image = is_own,
                       .had_selection = record.number("had-selection") != 0};
  try {
    values.settings = settings::parse_preset(is_own ? own.text("settings") : preset);
  } catch (const Error&) {
    values.settings = {};  // The first run, or the values of a newer version.
  }
  const std::string output = take_text(gimp_get_parasite(kOutput));
  for (const ui::Output wish : {ui::Output::kMerged, ui::Output::kNewLayer}) {
    if (output == std::to_string(static_cast<int>(wish))) values.output = wish;
  }
  return values;
}

void keep_strokes(const Target& target, const std::shared_ptr<const brush::Strokes>& strokes) {
  if (!gimp_image_is_valid(target.image())) return;
  Record record;
  if (strokes) {
    pipeline::Scene scene = {.photo = {}, .strokes = strokes};
    scene.photo.extent = rect_of(target.size());
    record.set("id", id_of(target.drawable()));
    record.set("scene", format_scene(scene, {}, op::gegl_workers()).text);
  }
  check(gimp_image_attach_parasite(target.image(), parasite(kStrokes, 0, record.format()).get()));
}

std::shared_ptr<const brush::Strokes> kept_strokes(Item drawable) {
  const Record record(take_text(gimp_image_get_parasite(gimp_item_get_image(drawable), kStrokes)));
  if (record.number("id") != id_of(drawable)) return nullptr;
  return pipeline::parse_scene(record.text("scene")).strokes;
}

}  // namespace phasor::plugin
