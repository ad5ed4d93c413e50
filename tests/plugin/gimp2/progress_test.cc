// GIMP 3.0 does not let one plug-in watch another's progress. The code under test is shared.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <vector>

#include "tests/plugin/document.h"
#include "tests/plugin/harness.h"

namespace phasor::plugin {
namespace {

// GIMP's Cancel button ends the plug-in's process, wherever it is.
TEST(InterfaceProgress, EndsBeforeTheLayerIsTouched) {
  const Document document({20, 1536});  // Three strips.
  struct Watch {
    Item layer;
    Ref<GeglBuffer> original = pixels_of(layer);
    std::vector<double> reports = {};
  } watch{document.add_layer()};

  GimpProgressVtable progress{};
  progress.start = [](const char*, gboolean, void*) {};
  progress.end = [](void*) {};
  progress.set_text = [](const char*, void*) {};
  progress.set_value = [](double done, void* data) {
    auto& [layer, original, reports] = *static_cast<Watch*>(data);
    reports.push_back(done);
    EXPECT_EQ(ui::difference(pixels_of(layer).get(), original.get()), 0);
  };
  const char* name = gimp_progress_install_vtable(&progress, &watch);
  EXPECT_EQ(call(kBokehProcedure, watch.layer, {}).status, GIMP_PDB_SUCCESS);
  gimp_progress_uninstall(name);
  EXPECT_THAT(watch.reports, testing::IsSupersetOf({1.0 / 3, 2.0 / 3, 1.0}));
}

}  // namespace
}  // namespace phasor::plugin
