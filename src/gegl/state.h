// What one node remembers: its settings, the pipeline that they describe, and how its map is
// encoded.
#pragma once

#include <gegl-plugin.h>

#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "pipeline/pipeline.h"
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

  /// For a picture with that extent, at a mipmap level. It is kept from chunk to chunk. For text
  /// that cannot be used, which gets one warning, it changes nothing.
  std::shared_ptr<const pipeline::Pipeline> pipeline(const Rect& extent, bool by_map, int level);

  /// The encoding of the node's map. It is detected once, unless a finer level is asked for.
  maps::Encoding encoding(const maps::RawMap& map, maps::DepthUnits units, int level);
  /// Whether the encoding is known for every level.
  bool knows_encoding() const;
  void forget_encoding();

 private:
  void set(const char* name, const GValue* value);

  mutable std::recursive_mutex mutex_;
  settings::Settings settings_;
  Rect extent_;
  bool by_map_ = false;
  std::map<int, std::shared_ptr<const pipeline::Pipeline>>
      pipelines_;  ///< For the above, by level.
  std::string complaint_;
  std::optional<maps::Encoding> encoding_;
  int encoding_level_ = 0;
};

}  // namespace phasor::op
