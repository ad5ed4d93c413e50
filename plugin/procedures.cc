#include "plugin/procedures.h"

#include <algorithm>
#include <memory>

#include "settings/point.h"
#include "settings/preset_format.h"
#include "settings/presets.h"

namespace phasor::plugin {
namespace {

using settings::Declaration;
using settings::Settings;
using settings::Type;
using Kind = DepthSource::Kind;

constexpr const char* kKeepSharp = "keep-selection-sharp";

/// Scripts pass these by position. Never add, remove or move one.
constexpr const char* kBokehSettings[] = {
    "radius", "quality", "components",  "profile",         "profile-amount",
    "curve",  "kernel",  "aspect",      "highlight-boost", "highlight-threshold",
    "border", "focus",   "focus-range", "invert-depth"};

/// Runs `read`, and puts a name before the message of any Error.
auto naming(const std::string& name, const auto& read) {
  try {
    return read();
  } catch (const Error& error) {
    throw Error(message("%s: %s", name.c_str(), error.what()));
  }
}

Call call_with_map(const Arguments& given) {
  Call call;
  if (given.depth_map != kNoItem) call.depth = {Kind::kDrawable, given.depth_map};
  return call;
}

void take_depth_from(Kind kind, Item drawable, Call& call) {
  if (call.depth.kind != Kind::kNone) throw Error(_("it cannot be combined with a depth map"));
  if (kind == Kind::kSelection && gimp_selection_is_empty(gimp_item_get_image(drawable))) {
    throw Error(_("nothing is selected"));
  }
  call.depth.kind = kind;
}

Call read_bokeh(const Arguments& given, Item drawable) {
  Call call = call_with_map(given);
  for (const char* name : kBokehSettings) {
    if (given.texts.contains(name)) {
      call.request.settings.set_text(name, given.texts.at(name));
    } else {
      call.request.settings.set_number(name, given.numbers.at(name));
    }
  }
  call.request.settings.validate();
  if (given.numbers.at(kKeepSharp) != 0) {
    naming(kKeepSharp, [&] { take_depth_from(Kind::kSelection, drawable, call); });
  }
  return call;
}

/// By its name in the dialog's list, or the selection for no name.
DepthSource matte_named(const std::string& name, Item drawable) {
  if (name.empty()) {
    if (gimp_selection_is_empty(gimp_item_get_image(drawable)))
      throw Error(_("nothing is selected"));
    return {Kind::kSelection};
  }
  for (const NamedSource& map : list_depth_maps(Target(drawable))) {
    if (map.name == name && map.source.kind == Kind::kDrawable) return map.source;
  }
  throw Error(message(_("no other layer is named %s"), quote(name).c_str()));
}

/// What the options say besides the call.
struct Extras {
  std::string file;
  bool keeps_shape = false;
};

void read_option(const std::string& word, Item drawable, Call& call, Extras& extras) {
  const std::string name = word.substr(0, word.find('='));
  const std::string value = word.substr(std::min(name.size() + 1, word.size()));
  if (word == kKeepSharp) {
    naming(word, [&] { take_depth_from(Kind::kSelection, drawable, call); });
  } else if (name == "embedded-depth") {
    naming(name, [&] { take_depth_from(Kind::kFile, drawable, call); });
    extras.file = value;
  } else if (word == "selection-matte" || (name == "matte" && !value.empty())) {
    call.matte = naming(name, [&] { return matte_named(value, drawable); });
  } else if (name == "focus-at") {
    call.request.focus_at = settings::parse_point(value);
    if (!call.request.focus_at) {
      throw Error(message(_("%s is not X,Y with both from 0 to 1"), quote(value).c_str()));
    }
  } else if (word == "match-grain") {
    call.request.match_grain();  // All of it, since `settings` may hold a whole preset.
  } else if (word == "keep-shape-sharp") {
    extras.keeps_shape = true;
  } else if (word == "effect" || word == "new-layer") {
    const ui::Output output = word == "effect" ? ui::Output::kEffect : ui::Output::kNewLayer;
    if (call.output != ui::Output::kMerged && call.output != output)
      throw Error(_("effect and new-layer exclude each other"));
    call.output = output;
  } else {
    throw Error(message(_("%s is not one of %s"), quote(word).c_str(),
                        "keep-selection-sharp, keep-shape-sharp, embedded-depth, selection-matte, "
                        "matte=NAME, focus-at=X,Y, match-grain, effect, new-layer"));
  }
}

/// Splits at spaces, but not within quotation marks, as a shell does.
std::vector<std::string> words_of(const std::string& text) {
  if (std::ranges::all_of(text, [](char c) { return g_ascii_isspace(c); })) return {};
  int count = 0;
  char** words = nullptr;
  if (!g_shell_parse_argv(text.c_str(), &count, &words, nullptr)) {
    throw Error(_("a quotation mark is not closed"));
  }
  const std::unique_ptr<char*, FreeWith<g_strfreev>> owner(words);
  return {words, words + count};
}

void check_options(const Call& call) {
  const Kind kind = call.depth.kind;
  const bool by_map = call.depth.is_map(call.request.settings);
  const bool has_focus = (by_map && kind != Kind::kSelection) || call.request.settings.has_shape();
  if (call.request.focus_at && !has_focus) {
    throw Error(_("focus-at needs a depth map or a shape"));
  }
}

Call read_blur(const Arguments& given, Item drawable) {
  Call call = call_with_map(given);
  Settings& settings = call.request.settings;
  if (const std::string& preset = given.texts.at("preset"); !preset.empty()) {
    settings = naming("preset", [&] { return settings::find_preset(preset); });
  }
  settings::Names named;
  settings = naming("settings",
                    [&] { return parse_changes(given.texts.at("settings"), settings, &named); });
  call.request.follow_the_photo(named);

  Extras extras;
  naming("options", [&] {
    for (const std::string& word : words_of(given.texts.at("options")))
      read_option(word, drawable, call, extras);
    if (call.depth.kind == Kind::kSelection && !extras.keeps_shape)
      settings.set_text("shape", "none");
    check_options(call);
  });
  if (call.depth.kind == Kind::kFile) {
    call.depth.checked_file =
        std::make_shared<FileDepth>(gimp_item_get_image(drawable), extras.file);
  }
  return call;
}

Declaration depth_map_argument() {
  // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): it views a literal.
  return {kDepthMap.data(), _("Depth map"),
          _("A layer, mask or channel in which white is near, or none")};
}

Procedure bokeh_procedure() {
  std::vector<Declaration> arguments;
  for (const char* name : kBokehSettings) arguments.push_back(settings::declaration(name));
  arguments.push_back(depth_map_argument());
  arguments.push_back({kKeepSharp, _("Keep the selection sharp"),
                       _("Blur what is not selected, as if it lay behind the selection"),
                       Type::kSwitch});
  return {kBokehProcedure,
          N_("P_hasor Lens Blur..."),
          N_("Blur as a lens does, evenly or by distance"),
          N_("Turns points of light into discs, rings or ovals. With a depth map, or by keeping "
             "the selection sharp, it blurs by distance from the focus. Scripts find the other "
             "settings in plug-in-phasor-blur."),
          arguments,
          read_bokeh};
}

Procedure blur_procedure() {
  return {
      kBlurProcedure,
      nullptr,
      N_("Blur as a lens does, with any of Phasor's settings"),
      N_("Starts from a preset or from the defaults, and changes the settings that are named. "
         "The blur is even, or grows around a band or an ellipse, or follows a depth map, "
         "which the setting depth-source can have estimated."),
      {{"preset", _("Preset"), _("A look, a saved preset or a preset's file; may be empty"),
        Type::kText},
       {"settings", _("Settings"), _("Lines such as \"radius = 24\", as in a preset"), Type::kText},
       depth_map_argument(),
       {"options", _("Options"),
        _("Any of keep-selection-sharp, keep-shape-sharp, embedded-depth, selection-matte, "
          "matte=NAME, focus-at=X,Y, match-grain, effect and new-layer, with spaces between"),
        Type::kText}},
      read_blur};
}

}  // namespace

std::span<const Procedure> procedures() {
  static const Procedure table[] = {bokeh_procedure(), blur_procedure()};
  return table;
}

const Procedure& procedure(std::string_view name) {
  return *std::ranges::find(procedures(), name, &Procedure::name);
}

}  // namespace phasor::plugin
