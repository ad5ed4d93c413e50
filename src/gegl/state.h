// What one node remembers: its settings, the pipeline that they describe, and how its map and
// its matte are encoded.
#pragma once

#include <gegl-plugin.h>

#include <limits>
#include <map>
#include <memory>
#include <mutex>
#include <string>

#include "pipeline/pipeline.h"
#include "settings/declarations.h"
#include "settings/settings.h"

namespace phasor::op {

/// Any thread may use it.
class State {
 public:
  /// What is connected to the node.
  struct Inputs {
    Rect extent;  ///< Of the picture.
    bool has_map = false;
    bool has_matte = false;

    bool operator==(const Inputs&) const = default;
  };

  /// Gives an operation's class the properties of the lens and those of `group`, and each of its
  /// instances a State to hold them.
  static void install(GObjectClass* object_class, settings::Group group);

  static State& of(GeglOperation* operation);

  settings::Settings settings() const;

  /// For those inputs, at a mipmap level. It is kept from chunk to chunk. For text
  /// that cannot be used, which gets one warning, it changes nothing.
  std::shared_ptr<const pipeline::Pipeline> pipeline(const Inputs& inputs, int level);

  /// The encoding of the node's map. It is detected once, unless a finer level is asked for.
  maps::Encoding encoding(const maps::RawMap& map, maps::DepthUnits units, int level);
  /// The same for its matte.
  maps::MatteSurvey survey(const maps::RawMap& matte, int level);
  // Whether they are known for every level.
  bool knows_encoding() const;
  bool knows_survey() const;
  void forget_maps();

 private:
  /// What was found out by a look at all of a map.
  template <typename Value>
  struct Finding {
    Value value = {};
    int level = std::numeric_limits<int>::max();  ///< At which it was looked at.
  };

  void set(const char* name, const GValue* value);

  mutable std::recursive_mutex mutex_;
  settings::Settings settings_;
  Inputs inputs_;
  std::map<int, std::shared_ptr<const pipeline::Pipeline>>
      pipelines_;  ///< For the above, by level.
  std::string complaint_;
  Finding<maps::Encoding> encoding_;
  Finding<maps::MatteSurvey> survey_;
};

}  // namespace phasor::op
