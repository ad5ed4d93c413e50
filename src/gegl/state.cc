#include "gegl/state.h"

#include <cmath>
#include <exception>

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
  blurs_.clear();
} catch (const std::exception& error) {
  g_log("Phasor", G_LOG_LEVEL_WARNING, "%s", error.what());
}

std::optional<settings::Blur> State::blur(const Rect& extent, settings::Depth depth, int level) {
  const std::scoped_lock lock(mutex_);
  if (extent != extent_ || depth != depth_) blurs_.clear();
  extent_ = extent;
  depth_ = depth;
  if (!blurs_.contains(level)) blurs_[level] = make_blur(level);
  return blurs_[level];
}

std::optional<settings::Blur> State::make_blur(int level) {
  try {
    const settings::Blur blur(settings_, extent_at_level(extent_, level), depth_,
                              std::ldexp(1.0, -level));
    complaint_.clear();
    if (!blur.changes_nothing()) return blur;
  } catch (const std::exception& error) {
    if (complaint_ == error.what()) return std::nullopt;
    complaint_ = error.what();
    g_log("Phasor", G_LOG_LEVEL_WARNING, "%s; the picture is left as it is", error.what());
  }
  return std::nullopt;
}

}  // namespace phasor::op
