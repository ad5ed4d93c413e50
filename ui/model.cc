#include "ui/model.h"

#include <cmath>

#include "kernel/outline.h"
#include "kernel/text.h"
#include "settings/declarations.h"

namespace phasor::ui {
namespace {

class ScopedFlag {
 public:
  explicit ScopedFlag(bool& flag) : flag_(flag) { flag_ = true; }
  ScopedFlag(const ScopedFlag&) = delete;
  ScopedFlag& operator=(const ScopedFlag&) = delete;
  ~ScopedFlag() { flag_ = false; }

 private:
  bool& flag_;
};

bool applies_to_lens(const settings::Settings& settings, std::string_view name) {
  using enum kernel::Profile;
  const bool designed = kernel::is_blank(settings.text("kernel"));
  const bool outlined = !kernel::is_blank(settings.text("outline"));
  const bool bladed = !outlined && settings.number("blades") > 0;
  const auto profile = static_cast<kernel::Profile>(settings.number("profile"));
  if (name == "quality" || name == "components" || name == "profile") return designed;
  if (name == "curve") return designed && profile == kCustom;
  if (name == "profile-amount") {
    return designed && (profile == kSoft || profile == kBubble || profile == kRing);
  }
  if (name == "blades") return !outlined;
  if (name == "blade-curvature") return bladed;
  if (name == "rotation") return outlined || bladed || settings.number("aspect") != 1;
  if (name == "highlight-threshold") return settings.number("highlight-boost") > 0;
  if (name == "grain-size" || name == "grain-color" || name == "seed") {
    return settings.number("grain") > 0;
  }
  return true;
}

}  // namespace

double rounded(double value, int digits) {
  const double unit = std::pow(10, digits);
  return std::round(value * unit) / unit + 0.0;  // The sum is never -0.
}

Sharp Model::sharp() const {
  if (choices_.keep_selection_sharp) return Sharp::kSelection;
  if (choices_.depth_map) return Sharp::kDepthMap;
  if (!settings().has_shape()) return Sharp::kNothing;
  return settings().text("shape") == "band" ? Sharp::kBand : Sharp::kEllipse;
}

bool Model::applies(std::string_view name) const {
  switch (settings::declaration(name).group) {
    case settings::Group::kDepthMap:
      return obstacle(host_, choices_).empty() &&
             (sharp() == Sharp::kDepthMap ||
              (sharp() == Sharp::kSelection && name == "depth-refine"));
    case settings::Group::kShape:
      return sharp() == Sharp::kEllipse || (sharp() == Sharp::kBand && name != "stretch");
    default:
      return applies_to_lens(settings(), name);
  }
}

bool Model::is_usable() const {
  try {
    if (applies("curve")) kernel::parse_curve(settings().text("curve"));
    if (!applies("profile")) kernel::parse_components(settings().text("kernel"));
    if (!applies("blades")) kernel::parse_outline(settings().text("outline"));
    return obstacle(host_, choices_).empty();
  } catch (const kernel::TextError&) {
    return false;
  }
}

void Model::start(RunJob run) {
  run_ = std::move(run);
  settle();
}

void Model::edit(const std::function<void(Choices&)>& change) {
  if (notifying_) return;
  Choices edited = choices_;
  change(edited);
  const auto differs = [&](const std::string& name) {
    return edited.settings.number(name) != settings().number(name);
  };
  const bool reads_anew = edited.depth_map != choices_.depth_map || differs("depth-units");
  const bool takes_over = std::erase_if(automatic_, differs) > 0;
  const bool is_stale = reads_anew || takes_over || differs("invert-depth");
  if (!automatic_.contains("focus")) focus_point_.reset();
  if (reads_anew) show_notes({});
  change_to(std::move(edited));
  if (is_stale) settle();
}

void Model::change_to(Choices choices) {
  if (choices == choices_) return;
  choices_ = std::move(choices);
  const ScopedFlag flag(notifying_);
  for (const auto& observer : observers_) observer();
}

void Model::show_notes(std::vector<pipeline::Note> notes) {
  notes_ = std::move(notes);
  notes_observer_();
}

void Model::settle() {
  const int request = ++requests_;
  // Without a map, a point would move the shape.
  const bool by_map = sharp() == Sharp::kDepthMap;
  if ((!by_map && automatic_.empty()) || !obstacle(host_, choices_).empty()) return;
  run_([this, request, choices = choices_, automatic = automatic_,
        point = by_map ? focus_point_ : std::nullopt] {
    const pipeline::Scene scene = open_drawable(host_, choices).scene;
    return
        [this, request, settled = pipeline::settle({choices.settings, automatic, point}, scene)] {
          if (request == requests_) take(settled);
        };
  });
}

void Model::take(const pipeline::Settled& settled) {
  Choices choices = choices_;
  for (const std::string& name : automatic_) {
    choices.settings.set_number(name, settled.settings.number(name));
  }
  for (const char* name : pipeline::kGrainSettings) automatic_.erase(name);
  change_to(std::move(choices));

  std::vector<pipeline::Note> notes = settled.notes;
  std::string complaint;
  std::erase_if(notes, [&](const pipeline::Note& note) {
    if (note.topic == pipeline::Note::Topic::kGrain) complaint = note.text;
    return note.topic == pipeline::Note::Topic::kGrain;
  });
  show_notes(std::move(notes));
  if (!complaint.empty()) throw Error(complaint);
}

void Model::set_number(std::string_view name, double number) {
  edit([&](Choices& choices) { choices.settings.set_number(name, number); });
}

void Model::set_text(std::string_view name, std::string_view text) {
  edit([&](Choices& choices) { choices.settings.set_text(name, text); });
}

void Model::keep_sharp(Sharp sharp, std::size_t map) {
  edit([=](Choices& choices) {
    choices.keep_selection_sharp = sharp == Sharp::kSelection;
    choices.depth_map = sharp == Sharp::kDepthMap ? std::optional(map) : std::nullopt;
    choices.settings.set_text("shape", sharp == Sharp::kBand      ? "band"
                                       : sharp == Sharp::kEllipse ? "ellipse"
                                                                  : "none");
  });
}

void Model::choose_map(std::size_t map) {
  if (notifying_) return;
  keep_sharp(Sharp::kDepthMap, map);
  if (map >= host_.depth_maps.size() || !host_.depth_maps[map].add_as_layer) return;
  // What was set for another map does not suit the depth in a photo's file.
  edit([](Choices& choices) {
    choices.settings.set_text("depth-units", "auto");
    choices.settings.set_number("invert-depth", 0);
  });
  automatic_.insert(pipeline::kFoundDepthSettings.begin(), pipeline::kEmbeddedSettings.end());
  focus_point_.reset();
  settle();
}

void Model::focus_at(Point point) {
  automatic_.insert("focus");
  focus_point_ = point;
  settle();
}

void Model::match_grain() {
  automatic_.insert(pipeline::kGrainSettings.begin(), pipeline::kGrainSettings.end());
  settle();
}

void Model::observe(std::function<void()> observer) {
  const ScopedFlag flag(notifying_);
  observers_.emplace_back(std::move(observer))();
}

}  // namespace phasor::ui
