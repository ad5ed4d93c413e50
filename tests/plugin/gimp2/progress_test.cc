// GIMP 3.0 does not let one plug-in watch another's progress. The code under test is shared.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <functional>
#include <vector>

#include "plugin/drawable.h"
#include "tests/plugin/document.h"
#include "tests/plugin/harness.h"

namespace phasor::plugin {
namespace {

/// Calls `listen` with each report of the blur's progress.
Outcome blur_watched(Item layer, std::function<void(double)> listen) {
  GimpProgressVtable progress{};
  progress.start = [](const char*, gboolean, void*) {};
  progress.end = [](void*) {};
  progress.set_text = [](const char*, void*) {};
  progress.set_value = [](double done, void* data) {
    (*static_cast<decltype(listen)*>(data))(done);
  };
  const char* name = gimp_progress_install_vtable(&progress, &listen);
  Outcome outcome = call(kBokehProcedure, layer, {});
  gimp_progress_uninstall(name);
  return outcome;
}

class InterfaceProgress : public testing::Test {
 protected:
  const Document document_{Size{20, 1536}};  // Three strips.
  const Item layer_ = document_.add_layer();
  const Ref<GeglBuffer> original_ = pixels_of(layer_);
};

// GIMP's Cancel button ends the plug-in's process, wherever it is.
TEST_F(InterfaceProgress, EndsBeforeTheLayerIsTouched) {
  std::vector<double> reports;
  const Outcome outcome = blur_watched(layer_, [&](double done) {
    reports.push_back(done);
    EXPECT_EQ(ui::difference(pixels_of(layer_).get(), original_.get()), 0);
  });
  EXPECT_EQ(outcome.status, GIMP_PDB_SUCCESS);
  EXPECT_THAT(reports, testing::IsSupersetOf({1.0 / 3, 2.0 / 3, 1.0}));
}

TEST_F(InterfaceProgress, ASelectionThatChangesMeanwhileCountsAsItWasAndStaysAsItIs) {
  for (const bool is_replaced : {false, true}) {
    const Item layer = document_.add_layer();
    document_.select({0, 100, 12, 900}, 4);
    const Ref<GeglBuffer> expected =
        ui::mixed(original_.get(), ui::blurred(original_.get(), {}).get(),
                  document_.selection(bounds(layer)).get());
    const Outcome outcome = blur_watched(layer, [&](double) {
      is_replaced ? document_.select({5, 800, 15, 700})
                  : void(gimp_selection_none(document_.image()));
    });
    EXPECT_EQ(outcome.status, GIMP_PDB_SUCCESS);
    EXPECT_LT(ui::difference(pixels_of(layer).get(), expected.get()), kRounding);
    EXPECT_EQ(gimp_selection_is_empty(document_.image()), !is_replaced);
    EXPECT_EQ(selected_area(layer).y, is_replaced ? 800 : 0);
  }
}

TEST_F(InterfaceProgress, ALayerThatIsDeletedMeanwhileGetsAMessage) {
  const Outcome outcome = blur_watched(layer_, [this](double done) {
    if (done > 0 && gimp_item_is_valid(layer_)) gimp_image_remove_layer(document_.image(), layer_);
  });
  EXPECT_THAT(outcome.message, testing::HasSubstr("no longer there"));
}

}  // namespace
}  // namespace phasor::plugin
