// Estimated depth in GIMP. The model is a stand-in, to which green is near.
#include <algorithm>
#include <array>

#include "plugin/last_values.h"
#include "tests/models/stand_ins.h"
#include "tests/plugin/expect.h"

namespace phasor::plugin {
namespace {

/// Red stripes, before which a green slab stands from that column on.
ui::Painter slab_at(int left, float green) {
  return [=](int x, int y) {
    const bool on_slab = x >= left && x < left + 30 && y >= 10;
    return ui::Color{x % 4 < 2 ? 1.F : 0.F, on_slab ? green : 0, x == 0 ? 1.F : 0.F, 1};
  };
}

class Estimate : public testing::Test {
 protected:
  void SetUp() override { SKIP_WITHOUT_RUNTIME(); }
  ~Estimate() override { remember(document_.image(), {}); }

  static ui::Values by(const char* model) {
    return {{"depth-source", "auto"}, {"depth-model", test::write_stand_in(".", model)}};
  }

  static bool is_sharp(Item layer, int column) {
    std::array<float, 4> levels = {};
    const GeglRectangle row = {column, 40, 4, 1};
    gegl_buffer_get(pixels_of(layer).get(), &row, 1, babl_format("Y float"), levels.data(),
                    GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
    return std::ranges::max(levels) - std::ranges::min(levels) > 0.2;
  }

  const Document document_;
};

TEST_F(Estimate, KeepsTheSubjectSharpOrWhatIsUnderAPoint) {
  const Item layer = document_.add_layer(slab_at(30, 1));
  expect_success(layer, blur(by("green")));
  EXPECT_TRUE(is_sharp(layer, 43));
  EXPECT_FALSE(is_sharp(layer, 80));

  const Item other = document_.add_layer(slab_at(30, 1));
  expect_success(other, blur(by("green"), "focus-at=0.9,0.5"));
  EXPECT_FALSE(is_sharp(other, 43));
  EXPECT_TRUE(is_sharp(other, 80));
}

TEST_F(Estimate, FindsEachLayersOwnSubjectWhenItIsRepeated) {
  ui::Values values = by("green");
  values.insert({{"auto-focus", "true"}, {"focus", "0"}});
  remember(document_.image(), {ui::settings_of(values)});
  const Item layer = document_.add_layer(slab_at(10, 0.6F));
  EXPECT_EQ(call(kBokehProcedure, layer, {}, kNoItem, GIMP_RUN_WITH_LAST_VALS).status,
            GIMP_PDB_SUCCESS);
  const Item shown = gimp_layer_new_from_visible(document_.image(), document_.image(), "");
  EXPECT_TRUE(is_sharp(shown, 23));
  EXPECT_FALSE(is_sharp(shown, 70));
  gimp_item_delete(shown);
}

TEST_F(Estimate, TakesNoFocusOrRefiningFromAnotherImage) {
  const auto phones = std::make_shared<pipeline::Depth>();
  phones->kind = pipeline::Depth::Kind::kEmbedded;
  const ui::Values by_hand = {{"depth-source", "auto"}, {"focus", "0.3"}, {"depth-refine", "1"}};
  remember(document_.image(), {ui::settings_of(by_hand), {.found = phones}});
  EXPECT_EQ(last_values(document_.add_layer()).settings.number("auto-focus"), 0);

  const Document other;
  const settings::Settings carried = last_values(other.add_layer()).settings;
  EXPECT_EQ(carried.number("auto-focus"), 1);
  EXPECT_EQ(carried.number("depth-refine"), 0);
}

TEST_F(Estimate, LeavesTheImageAsItWasAfterAFault) {
  const Item layer = document_.add_layer();
  expect_refusal(layer, blur({{"depth-source", "auto"}}), GIMP_PDB_EXECUTION_ERROR,
                 "needs a model");
  expect_refusal(layer, blur(by("nan")), GIMP_PDB_EXECUTION_ERROR, "not numbers");
  expect_refusal(layer, blur(by("words")), GIMP_PDB_EXECUTION_ERROR, "not a depth model");
  expect_refusal(layer, blur({{"depth-source", "embedded"}}), GIMP_PDB_EXECUTION_ERROR, "no file");
}

}  // namespace
}  // namespace phasor::plugin
