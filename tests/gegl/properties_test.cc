#include "gegl/properties.h"

#include <gegl.h>
#include <gtest/gtest.h>

#include "base/owners.h"
#include "gegl/names.h"
#include "settings/settings.h"
#include "tests/settings/refusal.h"

namespace phasor::op {
namespace {

using namespace settings;

TEST(Operations, TakeAndGiveBackSettings) {
  Settings written;
  written.set_text("radius", "7.25");
  written.set_text("components", "9");
  written.set_text("profile", "ring");
  written.set_text("curve", "1,2");
  const Ref<GeglNode> graph(gegl_node_new());
  GeglNode* node = gegl_node_new_child(graph.get(), "operation", kBokeh, nullptr);
  write_settings(written, G_OBJECT(gegl_node_get_gegl_operation(node)));

  EXPECT_EQ(read_settings(G_OBJECT(gegl_node_get_gegl_operation(node))), written);
}

TEST(Operations, HaveTheSettingsOfTheLensAndOfTheirOwnGroup) {
  for (const Declaration& setting : declarations()) {
    const auto has = [&](const char* operation) {
      return gegl_operation_find_property(operation, setting.name) != nullptr;
    };
    const bool of_lens = setting.group == Group::kLens;
    EXPECT_EQ(has(kBokeh), of_lens) << setting.name;
    EXPECT_EQ(has(kDepthOfField), of_lens || setting.group == Group::kDepthMap) << setting.name;
    EXPECT_EQ(has(kFocusBlur), of_lens || setting.group == Group::kShape) << setting.name;
  }
}

TEST(Operations, AMissingOneSaysWhereItWasLookedFor) {
  const std::string text = refusal([] { require_operation("phasor:absent"); });
  EXPECT_NE(text.find("phasor:absent"), std::string::npos);
  EXPECT_NE(text.find(g_getenv("GEGL_PATH")), std::string::npos);
}

}  // namespace
}  // namespace phasor::op
