// What one node remembers: its settings, and the blur that they describe.
#pragma once

#include <gegl-plugin.h>

#include <map>
#include <mutex>
#include <optional>
#include <string>

#include "settings/blur.h"
#include "settings/declarations.h"
#include "settings/settings.h"

namespace phasor::op {

/// Any thread may use it.
class State {
 public:
  /// Gives an operation's class the properties of the lens and those of `group`, and each of its
  /// instances a State to hold them.
  static void install(GObjectClass* object_class, settings::Group group);

  static State& of(GeglOperation* operation);

  settings::Settings settings() const;

  /// The blur of a picture with that extent, at a mipmap level. It is kept from chunk to chunk.
  /// Nothing if the picture should pass unchanged: at radius 0, or for text that cannot be used,
  /// which gets one warning.
  std::optional<settings::Blur> blur(const Rect& extent, settings::Depth depth, int level);

 private:
  void set(const char* name, const GValue* value);
  std::optional<settings::Blur> make_blur(int level);

  mutable std::recursive_mutex mutex_;
  settings::Settings settings_;
  Rect extent_;
  settings::Depth depth_ = settings::Depth::kNone;
  std::map<int, std::optional<settings::Blur>> blurs_;  ///< Of the three above, by level.
  std::string complaint_;
};

}  // namespace phasor::op
