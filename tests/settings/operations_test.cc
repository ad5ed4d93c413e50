#include "settings/operations.h"

#include <gtest/gtest.h>

#include "gegl/owners.h"
#include "settings/settings.h"
#include "tests/settings/refusal.h"

namespace phasor::settings {
namespace {

TEST(Operations, TakeAndGiveBackSettings) {
  Settings written;
  written.set_text("radius", "7.25");
  written.set_text("components", "9");
  written.set_text("profile", "ring");
  written.set_text("curve", "1,2");
  const Ref<GeglNode> graph(gegl_node_new());
  GeglNode* node = gegl_node_new_child(graph.get(), "operation", kBokeh, nullptr);
  written.apply_to(node);

  Settings read;
  read.read_from(G_OBJECT(gegl_node_get_gegl_operation(node)));
  EXPECT_EQ(read, written);
}

TEST(Operations, DepthSettingsAreThoseThatTheEvenBlurLacks) {
  for (const GParamSpec* spec : properties()) {
    EXPECT_EQ(needs_depth(spec), gegl_operation_find_property(kBokeh, spec->name) == nullptr)
        << spec->name;
  }
}

TEST(Operations, AMissingOneSaysWhereItWasLookedFor) {
  const std::string text = refusal([] { require_operation("phasor:absent"); });
  EXPECT_NE(text.find("phasor:absent"), std::string::npos);
  EXPECT_NE(text.find(g_getenv("GEGL_PATH")), std::string::npos);
}

}  // namespace
}  // namespace phasor::settings
