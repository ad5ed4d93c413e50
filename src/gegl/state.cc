#include "gegl/state.h"

#include <cmath>
#include <exception>
#include <utility>

#include "gegl/buffers.h"
#include "gegl/frame.h"
#include "gegl/properties.h"

namespace phasor::op {
namespace {

GQuark state_key() { return g_quark_from_static_string("phasor-state"); }

}  // namespace

void State::install(GObjectClass* object_class, std::vector<GParamSpec*> before,
                    const std::vector<GParamSpec*>& after) {
  // Construction sets every property to its default, so the first of these calls makes the State.
  object_class->set_property = [](GObject* object, guint, const GValue* value, GParamSpec* spec) {
    if (g_object_get_qdata(object, state_key()) == nullptr) {
      g_object_set_qdata_full(object, state_key(), new State,
                              [](void* state) { delete static_cast<State*>(state); });
    }
    of(GEGL_OPERATION(object)).set(spec->name, value);
  };
  object_class->get_property = [](GObject* object, guint, GValue* value, GParamSpec* spec) {
    of(GEGL_OPERATION(object)).get(spec->name, value);
  };
  std::vector<GParamSpec*> all = std::move(before);
  for (const settings::Declaration& setting : settings::declarations()) {
    if (setting.group == settings::Group::kLens) all.push_back(new_property(setting));
  }
  all.insert(all.end(), after.begin(), after.end());
  for (guint id = 0; GParamSpec * spec : all)
    g_object_class_install_property(object_class, ++id, spec);
}

State& State::of(GeglOperation* operation) {
  return *static_cast<State*>(g_object_get_qdata(G_OBJECT(operation), state_key()));
}

settings::Settings State::settings() const {
  const std::scoped_lock lock(mutex_);
  return settings_;
}

void State::set(std::string_view name, const GValue* value) try {
  const std::scoped_lock lock(mutex_);
  plans_.clear();
  if (name == kFrameProperty) {
    frame_choice_ = static_cast<Frame>(g_value_get_enum(value));
  } else if (name == kSceneProperty) {
    const char* given = g_value_get_string(value);
    // GIMP sets every property anew when one changes.
    if (std::exchange(scene_text_, given != nullptr ? given : "") != scene_text_) stored_.reset();
  } else {
    set_value(settings_, name, value);
  }
} catch (const std::exception& error) {
  g_log("Phasor", G_LOG_LEVEL_WARNING, "%s", error.what());
}

void State::get(std::string_view name, GValue* value) const {
  const std::scoped_lock lock(mutex_);
  if (name == kFrameProperty) return g_value_set_enum(value, static_cast<int>(frame_choice_));
  if (name == kSceneProperty) return g_value_set_string(value, scene_text_.c_str());
  get_value(settings_, name, value);
}

void State::find_frame(GeglNode* node) {
  const std::scoped_lock lock(mutex_);
  const std::optional<Rect> frame =
      frame_choice_ == Frame::kSource ? source_frame(node) : std::nullopt;
  if (std::exchange(frame_, frame) != frame) plans_.clear();
}

pipeline::Scene State::scene_at(int level) {
  pipeline::Scene scene;
  scene.photo.extent = extent_at_level(inputs_.extent, level);
  if (frame_) scene.frame = extent_at_level(*frame_, level);
  if (scene_text_.empty() || inputs_.extent.empty()) return scene;
  if (!stored_) stored_ = pipeline::parse_scene(scene_text_);
  return stored_->laid_on(scene);
}

pipeline::Parameters State::parameters() {
  pipeline::Scene scene = scene_at(0);  // The parameters depend on none of its pixels.
  if (inputs_.has_map) scene.depth = std::make_shared<pipeline::Depth>();
  if (inputs_.has_matte) scene.matte = std::make_shared<pipeline::Matte>();
  return parameters_of(stored_ ? stored_->scaled_to(scene.picture().size(), settings_) : settings_,
                       scene);
}

std::shared_ptr<const State::Plan> State::plan(const Inputs& inputs, int level) {
  const std::scoped_lock lock(mutex_);
  if (std::exchange(inputs_, inputs) != inputs) plans_.clear();
  std::shared_ptr<const Plan> kept = plans_[level];
  if (kept) return kept;
  const Rect reduced = extent_at_level(inputs.extent, level);
  try {
    kept = std::make_shared<Plan>(
        Plan{{parameters().reduced(std::ldexp(1.0, -level)), reduced}, scene_at(level)});
    if (!inputs.extent.empty()) complaint_.clear();
  } catch (const std::exception& error) {
    kept = std::make_shared<Plan>(Plan{{pipeline::Parameters(), reduced}, {}});
    complain(error);
  }
  return plans_[level] = kept;
}

void State::complain(const std::exception& cause) {
  const std::scoped_lock lock(mutex_);
  if (std::exchange(complaint_, cause.what()) == cause.what()) return;
  g_log("Phasor", G_LOG_LEVEL_WARNING, "%s; the picture is left as it is", cause.what());
}

maps::Encoding State::encoding(const maps::RawMap& map, maps::DepthUnits units, int level) {
  const std::scoped_lock lock(mutex_);
  if (level < encoding_.level) encoding_ = {detect_encoding(map, units), level};
  return encoding_.value;
}

maps::MatteSurvey State::survey(const maps::RawMap& matte, int level) {
  const std::scoped_lock lock(mutex_);
  if (level < survey_.level) survey_ = {survey_matte(matte), level};
  return survey_.value;
}

bool State::knows_encoding() const {
  const std::scoped_lock lock(mutex_);
  return encoding_.level == 0;
}

bool State::knows_survey() const {
  const std::scoped_lock lock(mutex_);
  return survey_.level == 0;
}

void State::forget_maps() {
  const std::scoped_lock lock(mutex_);
  encoding_ = {};
  survey_ = {};
}

std::shared_ptr<const lamps::Survey> State::lamps_in(const pipeline::Scene& scene, int level) {
  const std::scoped_lock lock(mutex_);
  if (level < lamps_.level)
    lamps_ = {survey_lamps(scene, scene.photo.extent, gegl_workers()), level};
  return lamps_.value;
}

bool State::knows_lamps() const {
  const std::scoped_lock lock(mutex_);
  return lamps_.level == 0;
}

void State::forget_lamps() {
  const std::scoped_lock lock(mutex_);
  lamps_ = {};
}

}  // namespace phasor::op
