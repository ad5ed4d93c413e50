// What one node remembers: its properties, the pipeline that they describe, how its map and
// its matte are encoded, and where its lamps are.
#pragma once

#include <gegl-plugin.h>

#include <exception>
#include <limits>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "gegl/names.h"
#include "pipeline/pipeline.h"
#include "pipeline/stored/scene_text.h"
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

  /// What is rendered at one mipmap level.
  struct Plan {
    pipeline::Pipeline pipeline;
    pipeline::Scene scene;  ///< All but the pixels on the pads.
  };

  /// Gives an operation's class the properties of the lens between some of its own, and each of its
  /// instances a State to hold them. GIMP lists them in that order.
  static void install(GObjectClass* object_class, std::vector<GParamSpec*> before,
                      const std::vector<GParamSpec*>& after = {});

  static State& of(GeglOperation* operation);

  settings::Settings settings() const;

  /// Looks for what `frame` names. Call it after any change to the graph.
  void find_frame(GeglNode* node);

  /// For those inputs, at a mipmap level. It is kept from chunk to chunk. For text that cannot be
  /// used, which gets one warning, it changes nothing.
  std::shared_ptr<const Plan> plan(const Inputs& inputs, int level);

  /// Warns that the picture is left as it is, unless that was just said for the same cause.
  void complain(const std::exception& cause);

  /// The encoding of the node's map. It is detected once, unless a finer level is asked for.
  maps::Encoding encoding(const maps::RawMap& map, maps::DepthUnits units, int level);
  /// The same for its matte.
  maps::MatteSurvey survey(const maps::RawMap& matte, int level);
  // Whether they are known for every level.
  bool knows_encoding() const;
  bool knows_survey() const;
  void forget_maps();

  /// The lamps in all of the node's picture, in the same way.
  std::shared_ptr<const lamps::Survey> lamps_in(const pipeline::Scene& scene, int level);
  bool knows_lamps() const;
  void forget_lamps();

 private:
  /// What was found out by a look at all of a map.
  template <typename Value>
  struct Finding {
    Value value = {};
    int level = std::numeric_limits<int>::max();  ///< At which it was looked at.
  };

  void set(std::string_view name, const GValue* value);
  void get(std::string_view name, GValue* value) const;
  pipeline::Scene scene_at(int level);
  pipeline::Parameters parameters();

  mutable std::recursive_mutex mutex_;
  settings::Settings settings_;
  Frame frame_choice_ = Frame::kInput;
  std::optional<Rect> frame_;
  std::string scene_text_;
  std::optional<pipeline::StoredScene> stored_;  ///< That text, once it is needed.
  Inputs inputs_;
  std::map<int, std::shared_ptr<const Plan>> plans_;  ///< For the above, by level.
  std::string complaint_;
  Finding<maps::Encoding> encoding_;
  Finding<maps::MatteSurvey> survey_;
  Finding<std::shared_ptr<const lamps::Survey>> lamps_;
};

}  // namespace phasor::op
