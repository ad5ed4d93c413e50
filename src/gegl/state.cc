#include "gegl/state.h"

#include <cmath>
#include <exception>
#include <utility>

#include "gegl/buffers.h"
#include "gegl/properties.h"

namespace phasor::op {
namespace {

GQuark state_key() { return g_quark_from_static_string("phasor-state"); }

}  // namespace

void State::install(GObjectClass* object_class, settings::Group group) {
  // Construction sets every property to its default, so the first of these calls makes the State.
  object_class->set_property = [](GObject* object, guint, const GValue* value, GParamSpec* spec) {
    if (g_object_get_qdata(object, state_key()) == nullptr) {
      g_object_set_qdata_full(object, state_key(), new State,
                              [](void* state) { delete static_cast<State*>(state); });
    }
    of(GEGL_OPERATION(object)).set(spec->name, value);
  };
  object_class->get_property = [](GObject* object, guint, GValue* value, GParamSpec* spec) {
    get_value(of(GEGL_OPERATION(object)).settings(), spec->name, value);
  };
  guint id = 0;
  const auto install = [&](settings::Group wanted) {
    for (const settings::Declaration& setting : settings::declarations()) {
      if (setting.group != wanted) continue;
      g_object_class_install_property(object_class, ++id, new_property(setting));
    }
  };
  // GIMP lists them in this order, and the lens's would push the operation's own out of sight.
  if (group != settings::Group::kLens) install(group);
  install(settings::Group::kLens);
}

State& State::of(GeglOperation* operation) {
  return *static_cast<State*>(g_object_get_qdata(G_OBJECT(operation), state_key()));
}

settings::Settings State::settings() const {
  const std::scoped_lock lock(mutex_);
  return settings_;
}

void State::set(const char* name, const GValue* value) try {
  const std::scoped_lock lock(mutex_);
  set_value(settings_, name, value);
  pipelines_.clear();
} catch (const std::exception& error) {
  g_log("Phasor", G_LOG_LEVEL_WARNING, "%s", error.what());
}

std::shared_ptr<const pipeline::Pipeline> State::pipeline(const Inputs& inputs, int level) {
  const std::scoped_lock lock(mutex_);
  if (std::exchange(inputs_, inputs) != inputs) pipelines_.clear();
  std::shared_ptr<const pipeline::Pipeline> kept = pipelines_[level];
  if (kept) return kept;
  const Rect reduced = extent_at_level(inputs.extent, level);
  try {
    pipeline::Scene scene;  // The parameters depend on none of its pixels.
    if (inputs.has_map) scene.depth = std::make_shared<pipeline::Depth>();
    if (inputs.has_matte) scene.matte = std::make_shared<pipeline::Matte>();
    kept = std::make_shared<pipeline::Pipeline>(
        parameters_of(settings_, scene).reduced(std::ldexp(1.0, -level)), reduced);
    complaint_.clear();
  } catch (const std::exception& error) {
    kept = std::make_shared<pipeline::Pipeline>(pipeline::Parameters(), reduced);
    if (std::exchange(complaint_, error.what()) != error.what()) {
      g_log("Phasor", G_LOG_LEVEL_WARNING, "%s; the picture is left as it is", error.what());
    }
  }
  return pipelines_[level] = kept;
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

}  // namespace phasor::op
