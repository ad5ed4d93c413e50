#include "ui/model.h"

#include <algorithm>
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

/// A focus that is set by hand is no longer the subject's.
void end_auto_focus(const settings::Settings& before, settings::Settings& now) {
  for (const char* name : pipeline::kSubjectSettings) {
    if (now.number(name) != before.number(name)) now.set_number("auto-focus", 0);
  }
}

/// The default radius would not show behind the subject of a large photo.
void suit_radius(settings::Settings& settings, Size photo) {
  constexpr double kShareOfLongerSide = 0.01;
  const settings::Declaration& radius = settings::declaration("radius");
  if (settings.number(radius.name) != radius.initial) return;
  const double suited = std::round(kShareOfLongerSide * std::max(photo.x, photo.y));
  settings.set_number(radius.name, std::clamp(suited, radius.initial, radius.slider.end));
}

/// What was set for another map does not suit the depth that is found for a photo.
void read_as_found(settings::Settings& settings) {
  settings.set_text("depth-units", "auto");
  settings.set_number("invert-depth", 0);
}

}  // namespace

double rounded(double value, int digits) {
  const double unit = std::pow(10, digits);
  return std::round(value * unit) / unit + 0.0;  // The sum is never -0.
}

Sharp Model::sharp() const {
  if (choices_.keep_selection_sharp) return Sharp::kSelection;
  if (choices_.depth_map) return Sharp::kDepthMap;
  if (choices_.finds_depth()) return Sharp::kSubject;
  if (!settings().has_shape()) return Sharp::kNothing;
  return settings().text("shape") == "band" ? Sharp::kBand : Sharp::kEllipse;
}

bool Model::applies(std::string_view name) const {
  switch (settings::declaration(name).group) {
    case settings::Group::kDepthMap:
      return obstacle(host_, choices_).empty() &&
             (has_map() || (sharp() == Sharp::kSelection && name == "depth-refine"));
    case settings::Group::kScene:
      if (name == "auto-focus") return applies("focus");
      if (name == "auto-matte") return applies("depth-refine") && !choices_.has_matte();
      return sharp() == Sharp::kSubject &&
             (name == "depth-source" || may_estimate(settings().depth_source()));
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
    const bool lacks_depth = sharp() == Sharp::kSubject && !found_ && !is_searching_;
    return obstacle(host_, choices_).empty() && !lacks_depth;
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
  if (edited != choices_) ++edits_;
  const auto differs = [&](const std::string& name) {
    return edited.settings.text(name) != settings().text(name);
  };
  const bool searches_anew = edited.finds_depth() != choices_.finds_depth() ||
                             differs("depth-source") || differs("depth-model");
  if (searches_anew) found_ = nullptr;
  edited.found = searches_anew ? nullptr : choices_.found;
  const bool reads_anew = searches_anew || edited.depth_map != choices_.depth_map ||
                          differs("depth-units") || edited.matte != choices_.matte;
  const bool takes_over = std::erase_if(automatic_, differs) > 0;
  const bool by_subject = edited.settings.number("auto-focus") != 0;
  const bool refocuses = differs("auto-focus") ||
                         (by_subject && std::ranges::any_of(pipeline::kSubjectSettings, differs));
  const bool is_stale = reads_anew || takes_over || refocuses || differs("invert-depth");
  if (differs("auto-focus") && !by_subject) automatic_.erase("focus");
  if (!automatic_.contains("focus") && !by_subject) focus_point_.reset();
  if (reads_anew) show_notes({});
  change_to(std::move(edited));
  if (is_stale) settle();
}

void Model::change_to(Choices choices) {
  if (choices == choices_) return;
  choices_ = std::move(choices);
  notify();
}

void Model::notify() {
  if (notifying_) return;
  const ScopedFlag flag(notifying_);
  for (const auto& observer : observers_) observer();
}

void Model::show_notes(std::vector<pipeline::Note> notes) {
  notes_ = std::move(notes);
  notes_observer_();
}

settings::Names Model::left_to_scene() const {
  settings::Names names = automatic_;
  if (settings().number("auto-focus") != 0) {
    names.insert(pipeline::kSubjectSettings.begin(), pipeline::kSubjectSettings.end());
  }
  return names;
}

void Model::settle() {
  const int request = ++requests_;
  Choices choices = choices_;
  choices.found = found_;
  // Without a map, a point would move the shape.
  const bool by_map = sharp() == Sharp::kDepthMap || found_;
  const bool has_work = by_map || choices.matte || !automatic_.empty();
  if (!has_work || !obstacle(host_, choices_).empty()) return;
  run_([this, request, choices, automatic = left_to_scene(),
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
  choices.found = found_;
  for (const std::string& name : left_to_scene()) {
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
  edit([&](Choices& choices) {
    choices.settings.set_number(name, number);
    end_auto_focus(settings(), choices.settings);
  });
}

void Model::set_text(std::string_view name, std::string_view text) {
  edit([&](Choices& choices) {
    choices.settings.set_text(name, text);
    end_auto_focus(settings(), choices.settings);
  });
}

void Model::keep_sharp(Sharp sharp, std::size_t map) {
  if (notifying_) return;
  const bool by_subject = sharp == Sharp::kSubject;
  edit([&](Choices& choices) {
    if (by_subject != choices.finds_depth()) choices.settings.set_number("auto-matte", by_subject);
    choices.keep_selection_sharp = sharp == Sharp::kSelection;
    choices.depth_map = sharp == Sharp::kDepthMap ? std::optional(map) : std::nullopt;
    choices.settings.set_text("depth-source", by_subject ? "auto" : "none");
    choices.settings.set_text("shape", sharp == Sharp::kBand      ? "band"
                                       : sharp == Sharp::kEllipse ? "ellipse"
                                                                  : "none");
    if (!by_subject) return;
    read_as_found(choices.settings);
    choices.settings.set_number("auto-focus", 1);
    suit_radius(choices.settings, host_.drawable(choices).seen.size());
  });
  if (!by_subject) return;
  automatic_.insert("depth-refine");
  focus_point_.reset();
}

void Model::choose_map(std::size_t map) {
  if (notifying_) return;
  keep_sharp(Sharp::kDepthMap, map);
  if (map >= host_.depth_maps.size() || !host_.depth_maps[map].add_as_layer) return;
  edit([](Choices& choices) { read_as_found(choices.settings); });
  automatic_.insert(pipeline::kFoundDepthSettings.begin(), pipeline::kFoundDepthSettings.end());
  focus_point_.reset();
  settle();
}

void Model::expect_depth() {
  is_searching_ = true;
  when_found_ = nullptr;
  notify();
}

void Model::take_sketch(std::shared_ptr<const pipeline::Depth> depth) {
  found_ = std::move(depth);
  // As in the other hosts, for settings that a preset brought.
  pipeline::Request request = {settings()};
  request.follow_the_photo();
  if (request.automatic.contains("depth-refine")) automatic_.insert("depth-refine");
  settle();
}

void Model::take_depth(std::shared_ptr<const pipeline::Depth> depth) {
  is_searching_ = false;
  const std::function<void()> action = std::exchange(when_found_, nullptr);
  take_sketch(std::move(depth));
  if (!found_) {
    choices_.found = nullptr;
    show_notes({});
    return notify();
  }
  if (action) action();
}

void Model::focus_at(Point point) {
  ++edits_;
  automatic_.insert("focus");
  focus_point_ = point;
  settle();
}

void Model::match_grain() {
  ++edits_;
  automatic_.insert(pipeline::kGrainSettings.begin(), pipeline::kGrainSettings.end());
  settle();
}

void Model::observe(std::function<void()> observer) {
  const ScopedFlag flag(notifying_);
  observers_.emplace_back(std::move(observer))();
}

}  // namespace phasor::ui
