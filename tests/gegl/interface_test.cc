// Names, ranges and numbers that scripts and saved files rely on. Lines may be added, never
// changed.
#include <gegl-plugin.h>
#include <gmock/gmock.h>

#include <sstream>
#include <string>
#include <vector>

#include "tests/support/graph.h"

namespace phasor::test {
namespace {

std::string describe(GParamSpec* spec) {
  std::ostringstream text;
  text << spec->name << ": ";
  if (G_IS_PARAM_SPEC_DOUBLE(spec)) {
    const GParamSpecDouble* real = G_PARAM_SPEC_DOUBLE(spec);
    text << real->minimum << " to " << real->maximum << " = " << real->default_value;
  } else if (G_IS_PARAM_SPEC_INT(spec)) {
    const GParamSpecInt* whole = G_PARAM_SPEC_INT(spec);
    text << "whole " << whole->minimum << " to " << whole->maximum << " = " << whole->default_value;
  } else if (G_IS_PARAM_SPEC_ENUM(spec)) {
    const GEnumClass* choices = G_PARAM_SPEC_ENUM(spec)->enum_class;
    for (guint i = 0; i < choices->n_values; ++i)
      text << choices->values[i].value << choices->values[i].value_nick << ' ';
    text << "= " << G_PARAM_SPEC_ENUM(spec)->default_value;
  } else if (G_IS_PARAM_SPEC_STRING(spec)) {
    text << '"' << G_PARAM_SPEC_STRING(spec)->default_value << '"';
  } else {
    text << "boolean = " << G_PARAM_SPEC_BOOLEAN(spec)->default_value;
  }
  return text.str();
}

std::vector<std::string> describe(const char* operation) {
  guint count = 0;
  const Owned<GParamSpec*> specs(gegl_operation_list_properties(operation, &count));
  std::vector<std::string> lines;
  for (guint i = 0; i < count; ++i) lines.push_back(describe(specs.get()[i]));
  return lines;
}

TEST(Interface, KeepsItsProperties) {
  const std::vector<std::string> promised = {
      "radius: 0 to 1500 = 10",
      "radius-units: 0pixels 1percent = 0",
      "quality: 0draft 1normal 2high 3ultra = 1",
      "components: whole 0 to 24 = 0",
      "profile: 0disc 1soft 2bubble 3ring 4custom 5classic = 0",
      "profile-amount: 0 to 1 = 0.5",
      "curve: \"0.4,0.5,0.7,1\"",
      "kernel: \"\"",
      "aspect: 0.25 to 4 = 1",
      "highlight-boost: 0 to 1 = 0",
      "highlight-threshold: 0 to 1 = 0.9",
      "border: 0contain 1wrap 2spread 3panorama = 0",
      "lamp-boost: 0 to 1 = 0",
      "grain: 0 to 1 = 0",
      "grain-size: 1 to 8 = 1",
      "seed: whole 0 to 2147483647 = 0",
      "grain-color: 0 to 1 = 0",
      "blades: whole 0 to 16 = 0",
      "blade-curvature: -1 to 1 = 0",
      "outline: \"\"",
      "rotation: -180 to 180 = 0",
      "cat-eye: 0 to 1 = 0",
      "fringe: -1 to 1 = 0"};
  for (const char* operation :
       {"phasor:bokeh", "phasor:depth-of-field", "phasor:focus-blur", "phasor:scene-blur"}) {
    EXPECT_THAT(describe(operation), testing::IsSupersetOf(promised)) << operation;
  }
  EXPECT_THAT(
      describe("phasor:depth-of-field"),
      testing::IsSupersetOf(
          {"focus: 0 to 1 = 1", "focus-range: 0 to 1 = 0", "invert-depth: boolean = 0",
           "depth-units: 0auto 1stored 2colors 3disparity 4distance = 0", "depth-near: \"\"",
           "depth-far: \"\"", "depth-refine: 0 to 1 = 0", "near-blur: 0 to 1 = 1"}));
  EXPECT_THAT(describe("phasor:scene-blur"),
              testing::IsSupersetOf({"scene: \"\"", "frame: 0input 1source = 0",
                                     "shape: 0none 1ellipse 2band = 0", "auto-matte: boolean = 0",
                                     "focus: 0 to 1 = 1", "near-blur: 0 to 1 = 1"}));
  EXPECT_STREQ(gegl_operation_get_op_version("phasor:scene-blur"), "0:0");
  EXPECT_THAT(describe("phasor:focus-blur"),
              testing::IsSupersetOf({"shape: 1ellipse 2band = 1", "center-x: 0 to 1 = 0.5",
                                     "center-y: 0 to 1 = 0.5", "size: 0 to 4 = 0.35",
                                     "stretch: 0.1 to 10 = 1.4", "angle: -180 to 180 = 0",
                                     "falloff: 0 to 4 = 0.3"}));
}

TEST(Interface, CanBeALayerEffectInGimp) {
  for (const char* operation : {"phasor:bokeh", "phasor:focus-blur"}) {
    SCOPED_TRACE(operation);
    const Graph graph(operation, {}, nullptr);
    EXPECT_FALSE(gegl_node_has_pad(graph.node(), "aux"));
    EXPECT_STREQ(gegl_operation_get_op_version(operation), "0:0");
    EXPECT_STREQ(gegl_operation_get_key(operation, "gimp:menu-path"), "<Image>/Filters/Blur");
  }
}

}  // namespace
}  // namespace phasor::test
