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

/// A focus or a grain that is set by hand is no longer the photo's.
void end_automatics(const settings::Settings& before, settings::Settings& now) {
  const auto differs = [&](const char* name) { return now.number(name) != before.number(name); };
  if (std::ranges::any_of(pipeline::kSubjectSettings, differs)) now.set_number("auto-focus", 0);
  if (std::ranges::any_of(pipeline::kGrainSettings, differs)) now.set_number("match-grain", 0);
}

/// The default radius would not show behind the subject of a large photo.
void suit_radius(settings::Settings& settings, Size picture) {
  const double initial = settings::declaration("radius").initial;
  if (settings.number("radius") != initial || settings.radius_is_percent()) return;
  settings::Settings suited = settings;
  suited.set_text("radius-units", "percent");
  suited.set_number("radius", 1);
  const double pixels = suited.radius_unit(picture);
  if (pixels > initial && pixels <= settings::kLargestRadius) settings = suited;
}

/// Lays a band that has not been moved yet at the feet of what is selected.
void ground(settings::Settings& settings, const pipeline::Selection& selection, Size picture) {
  const std::optional<Rect> bounds = selection.mask->covers;
  const auto is_initial = [&](const char* name) {
    return settings.number(name) == settings::declaration(name).initial;
  };
  if (!bounds || !is_initial("center-y")) return;
  settings.set_number("center-y", std::min(rounded(1.0 * bounds->y.end / picture.y, 3), 1.0));
  if (is_initial("size")) settings.set_number("size", 0.1);
}

/// The names of the numbers and texts that differ, or nothing if anything else does too.
std::string topic_of(const Choices& before, Choices after) {
  std::string topic;
  for (const settings::Declaration& setting : settings::declarations()) {
    if (before.settings.text(setting.name) == after.settings.text(setting.name)) continue;
    if (setting.type == settings::Type::kChoice) return {};
    if (setting.type != settings::Type::kSwitch) topic += setting.name;
  }
  after.settings = before.settings;
  return after == before ? topic : "";
}

/// What was set for another map does not suit the depth that is found for a photo.
void read_as_found(settings::Settings& settings) {
  settings.reset_depth_reading();
  settings.set_number("invert-depth", 0);
}

}  // namespace

double rounded(double value, int digits) {
  const double unit = std::pow(10, digits);
  return std::round(value * unit) / unit + 0.0;  // The sum is never -0.
}

Sharp Model::sharp() const {
  if (choices_.keep_selection_sharp && !settings().has_shape()) return Sharp::kSelection;
  if (choices_.depth_map) return Sharp::kDepthMap;
  if (choices_.finds_depth()) return Sharp::kSubject;
  if (!settings().has_shape()) return Sharp::kNothing;
  return settings().text("shape") == "band" ? Sharp::kBand : Sharp::kEllipse;
}

std::optional<Point> Model::focus_mark() const {
  if (!applies("focus")) return std::nullopt;
  const bool follows_point = left_to_scene().contains("focus") && focused_on_;
  return follows_point ? focused_on_ : samples_.sharp_point(pipeline::focus_of(settings()));
}

bool Model::applies(std::string_view name) const {
  switch (settings::declaration(name).group) {
    case settings::Group::kDepthMap:
      return obstacle(host_, choices_).empty() &&
             (has_map() || (choices_.keep_selection_sharp && name == "depth-refine"));
    case settings::Group::kScene:
      if (name == "match-grain") return true;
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
    if (applies("depth-near")) settings().depth_range();
    const bool lacks_depth = sharp() == Sharp::kSubject && !found_ && !is_searching_;
    return obstacle(host_, choices_).empty() && !lacks_depth;
  } catch (const Error&) {
    return false;
  }
}

void Model::start(RunJob run) {
  run_ = std::move(run);
  if (settings().number("match-grain") != 0)
    automatic_.insert(pipeline::kGrainSettings.begin(), pipeline::kGrainSettings.end());
  if (host_.opens_on_subject && host_.selection) {
    keep_sharp(Sharp::kSelection);
  } else if (host_.opens_on_subject && !choices_.finds_depth()) {
    keep_sharp(Sharp::kSubject);
  }
  history_ = {};
  settle();
  notify();
}

bool Model::carry_depth_over(Choices& next) {
  const auto differs = [&](const char* name) {
    return next.settings.text(name) != settings().text(name);
  };
  const bool searches_anew = next.finds_depth() != choices_.finds_depth() ||
                             differs("depth-source") || differs("depth-model");
  if (searches_anew) found_ = nullptr;
  next.found = searches_anew ? nullptr : choices_.found;
  const bool reads_anew =
      searches_anew || next.depth_map != choices_.depth_map || differs("depth-units") ||
      std::ranges::any_of(settings::kDepthRangeSettings, differs) || next.matte != choices_.matte;
  if (reads_anew) {
    samples_ = {};
    focused_on_.reset();
    show_notes({});
  }
  return reads_anew;
}

void Model::edit(const std::function<void(Choices&)>& change) {
  if (notifying_) return;
  Choices edited = choices_;
  change(edited);
  if (edited == choices_) return;
  ++edits_;
  history_.record(step(), topic_of(choices_, edited));
  const auto differs = [&](const std::string& name) {
    return edited.settings.text(name) != settings().text(name);
  };
  const auto is_renewed = [&](const char* automatic, const auto& names) {
    return edited.settings.number(automatic) != 0 &&
           (differs(automatic) || std::ranges::any_of(names, differs));
  };
  const bool reads_anew = carry_depth_over(edited);
  if (reads_anew) is_restored_ = false;
  const bool takes_over = std::erase_if(automatic_, differs) > 0;
  const bool by_subject = edited.settings.number("auto-focus") != 0;
  const bool refocuses =
      differs("auto-focus") || is_renewed("auto-focus", pipeline::kSubjectSettings);
  const bool matches = is_renewed("match-grain", pipeline::kGrainSettings);
  const bool is_stale = reads_anew || takes_over || refocuses || matches || differs("invert-depth");
  if (matches) automatic_.insert(pipeline::kGrainSettings.begin(), pipeline::kGrainSettings.end());
  if (differs("auto-focus") && !by_subject) automatic_.erase("focus");
  if (!automatic_.contains("focus") && !by_subject) focus_point_.reset();
  change_to(std::move(edited));
  if (is_stale) settle();
}

void Model::end_gesture() {
  history_.end_gesture();
  for (const auto& observer : detail_observers_) observer();
}

void Model::undo() {
  if (history_.can_undo()) restore(history_.undo(step()));
}

void Model::redo() {
  if (history_.can_redo()) restore(history_.redo(step()));
}

void Model::restore(const History::Step& step) {
  ++edits_;
  is_restored_ = true;
  automatic_ = step.automatic;
  focus_point_ = step.focus_point;
  Choices choices = step.choices;
  carry_depth_over(choices);
  choices_ = std::move(choices);
  notify();
  settle();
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
  for (const auto& observer : detail_observers_) observer();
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
  run_([this, request, choices, by_map, automatic = left_to_scene(),
        point = by_map ? focus_point_ : std::nullopt] {
    const pipeline::Scene scene = open_drawable(host_, choices).scene;
    const settings::Settings& settings = choices.settings;
    return [this, request, settled = pipeline::settle({settings, automatic, point}, scene),
            samples = by_map ? pipeline::DepthSamples(scene, pipeline::reading_of(settings),
                                                      pipeline::focus_of(settings).inverted)
                             : pipeline::DepthSamples()] {
      if (request == requests_) take(settled, samples);
    };
  });
}

void Model::take(const pipeline::Settled& settled, pipeline::DepthSamples samples) {
  samples_ = std::move(samples);
  focused_on_ = settled.focused_on;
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
    end_automatics(settings(), choices.settings);
  });
}

void Model::set_text(std::string_view name, std::string_view text) {
  edit([&](Choices& choices) {
    choices.settings.set_text(name, text);
    end_automatics(settings(), choices.settings);
  });
}

void Model::keep_sharp(Sharp sharp, std::size_t map) {
  if (notifying_) return;
  const bool by_subject = sharp == Sharp::kSubject;
  const bool by_shape = sharp == Sharp::kBand || sharp == Sharp::kEllipse;
  edit([&](Choices& choices) {
    settings::Settings& settings = choices.settings;
    if (by_subject != choices.finds_depth()) {
      settings.set_number("auto-matte", by_subject);
      // What is selected is then probably the subject, or has nothing to do with an earlier blur.
      choices.ignores_selection = by_subject || way_for(host_, choices).output == Output::kChange;
    }
    const std::optional<pipeline::Selection>& selection = selection_for(host_, choices);
    const bool joins_shape = by_shape && choices.keep_selection_sharp && selection;
    choices.keep_selection_sharp = sharp == Sharp::kSelection || joins_shape;
    choices.depth_map = sharp == Sharp::kDepthMap ? std::optional(map) : std::nullopt;
    settings.set_text("depth-source", by_subject ? "auto" : "none");
    settings.set_text("shape", !by_shape ? "none" : sharp == Sharp::kBand ? "band" : "ellipse");
    if (joins_shape && sharp == Sharp::kBand) ground(settings, *selection, picture_size());
    if (by_subject || (sharp == Sharp::kSelection && selection))
      suit_radius(settings, picture_size());
    if (!by_subject) return;
    read_as_found(settings);
    settings.set_number("auto-focus", 1);
  });
  if (!by_subject) return;
  automatic_.insert("depth-refine");
  focus_point_.reset();
}

void Model::choose_map(std::size_t map) {
  if (notifying_) return;
  const bool is_own = map < host_.depth_maps.size() && host_.depth_maps[map].add_as_layer;
  begin_gesture();
  keep_sharp(Sharp::kDepthMap, map);
  if (is_own) edit([](Choices& choices) { read_as_found(choices.settings); });
  end_gesture();
  if (!is_own) return;
  automatic_.insert(pipeline::kFoundDepthSettings.begin(), pipeline::kFoundDepthSettings.end());
  focus_point_.reset();
  settle();
}

void Model::measure_radius_in(std::string_view units) {
  edit([&](Choices& choices) {
    settings::Settings& settings = choices.settings;
    if (settings.text("radius-units") == units) return;
    const double pixels = settings.number("radius") * settings.radius_unit(picture_size());
    settings.set_text("radius-units", units);
    // Rounded down, so that it stays within the limit.
    const double steps = settings.radius_is_percent() ? 1000 : 10;
    const double radius = std::floor(steps * pixels / settings.radius_unit(picture_size()) + 1e-6);
    settings.set_number("radius", std::min(radius / steps, settings::kLargestRadius));
  });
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
  if (request.automatic.contains("depth-refine") && !is_restored_)
    automatic_.insert("depth-refine");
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
  history_.record(step());
  automatic_.insert("focus");
  focus_point_ = point;
  settle();
}

void Model::observe(std::function<void()> observer) {
  const ScopedFlag flag(notifying_);
  observers_.emplace_back(std::move(observer))();
}

}  // namespace phasor::ui
