// plug-in-phasor-blur as scripts call it.
#include <random>
#include <utility>
#include <vector>

#include "gegl/maps.h"
#include "pipeline/resolve.h"
#include "settings/preset_format.h"
#include "settings/presets.h"
#include "tests/plugin/expect.h"

namespace phasor::plugin {
namespace {

using ui::blurred;
using ui::Values;

Values values_of(const settings::Settings& settings) {
  Values values;
  for (const settings::Declaration& setting : settings::declarations()) {
    values[setting.name] = settings.text(setting.name);
  }
  return values;
}

TEST(Arguments, OfTheBlurProcedureAreTheseFourForGood) {
  EXPECT_THAT(
      signature("plug-in-phasor-blur"),
      testing::ElementsAre("text preset", "text settings", "drawable depth-map", "text options"));
}

TEST(BlurProcedure, TakesSettingsAndShapesAsText) {
  for (const Values& values : std::vector<Values>{
           {},
           {{"radius", "7"}, {"blades", "5"}, {"rotation", "12"}, {"lamp-boost", "0.5"}},
           {{"radius", "8"}, {"radius-units", "percent"}},
           {{"grain", "0.5"}, {"seed", "3"}, {"cat-eye", "0.6"}, {"fringe", "0.5"}},
           {{"shape", "band"}, {"angle", "30"}, {"size", "0.2"}},
           {{"shape", "ellipse"}, {"center-x", "0.3"}, {"falloff", "0.2"}}}) {
    SCOPED_TRACE(lines_of(values));
    const Document document;
    const Item layer = document.add_layer();
    expect_result(layer, blur(values), blurred(pixels_of(layer).get(), values).get());
  }
}

TEST(BlurProcedure, LaysSettingsOverAPreset) {
  const Document document;
  settings::PresetFolder().save("Mine", ui::settings_of({{"aspect", "2"}, {"radius", "30"}}));
  for (const char* preset : {"soap-bubble", "Mine"}) {
    settings::Settings settings = settings::find_preset(preset);
    settings.set_number("radius", 6);
    const Item layer = document.add_layer();
    const Ref<GeglBuffer> expected = blurred(pixels_of(layer).get(), values_of(settings));
    expect_result(layer, {kBlurProcedure, {{"preset", preset}, {"settings", "radius=6"}}},
                  expected.get());
    const Invocation whole_preset{kBlurProcedure,
                                  {{"settings", settings::format_preset(settings)}}};
    expect_result(document.add_layer(), whole_preset, expected.get());
  }
}

TEST(BlurProcedure, FocusesOnAPointOfADepthMap) {
  const Document document;
  const Item map = document.add_layer([](int x, int) {
    const float depth = x < 48 ? 0.2F : 0.8F;
    return ui::Color{depth, depth, depth, 1};
  });
  const Item layer = document.add_layer();
  expect_result(layer, blur({}, "focus-at=0.25,0.5", map),
                blurred(pixels_of(layer).get(), {{"focus", "0.2"}}, pixels_of(map).get()).get());
}

TEST(BlurProcedure, CentresAShapeOnAPoint) {
  const Document document;
  const Item layer = document.add_layer();
  expect_result(layer, blur({{"shape", "ellipse"}}, "focus-at=0.25,0.75"),
                blurred(pixels_of(layer).get(),
                        {{"shape", "ellipse"}, {"center-x", "0.25"}, {"center-y", "0.75"}})
                    .get());
}

TEST(BlurProcedure, KeepsTheSelectionSharp) {
  const Document document;
  const Item layer = document.add_layer();
  document.select({30, 15, 40, 30});
  expect_result(layer, blur({}, " keep-selection-sharp\n"),
                blurred(pixels_of(layer).get(), {}, document.selection(bounds(layer)).get()).get());
}

TEST(BlurProcedure, KeepsAShapeSharpBesidesTheSelectionOnlyIfAsked) {
  const Document document;
  document.select({30, 15, 40, 30});
  const Values band = {{"shape", "band"}, {"center-y", "0.9"}};
  const Ref<GeglBuffer> selection = document.selection({0, 0, 96, 60});
  const Item alone = document.add_layer();
  const Ref<GeglBuffer> original = pixels_of(alone);
  expect_result(alone, blur(band, "keep-selection-sharp"),
                blurred(original.get(), {}, selection.get()).get());

  const pipeline::Scene scene = {op::source_of(original.get()),
                                 pipeline::Selection(op::raw_map(selection.get())).depth};
  expect_result(document.add_layer(), blur(band, "keep-selection-sharp keep-shape-sharp"),
                ui::rendered(scene, band, original.get()).get());
}

TEST(BlurProcedure, TakesTheSelectionOrALayerAsAMatte) {
  const Document document;
  const Item matte = document.add_layer([](int x, int y) {
    const float coverage = x < 40 ? 1.0F : x < 60 && y % 4 == 0 ? 0.4F : 0.0F;
    return ui::Color{coverage, coverage, coverage, 1};
  });
  gimp_item_set_name(matte, "Her hair");
  const Item map = document.add_layer(ui::ramp(96));
  const Item layer = document.add_layer();
  expect_result(
      layer, blur({}, "matte='Her hair'", map),
      blurred(pixels_of(layer).get(), {}, pixels_of(map).get(), pixels_of(matte).get()).get());

  document.select({30, 15, 40, 30});
  gimp_selection_feather(document.image(), 6);
  for (const char* options : {"selection-matte", "selection-matte keep-selection-sharp"}) {
    const Item other = document.add_layer();
    expect_result(
        other, blur({}, options),
        blurred(pixels_of(other).get(), {}, nullptr, document.selection(bounds(other)).get())
            .get());
  }
}

TEST(BlurProcedure, MatchesTheLayersGrain) {
  const Document document({256, 256});
  std::mt19937 random(1);
  std::normal_distribution<float> noise(0.5, 0.05);
  const Item layer = document.add_layer([&](int, int) {
    return ui::Color{noise(random), noise(random), noise(random), 1};
  });
  const Ref<GeglBuffer> original = pixels_of(layer);
  pipeline::Request request;
  request.match_grain();
  const settings::Settings matched = resolve(request, {op::source_of(original.get())}).settings;
  ASSERT_GT(matched.number("grain"), 0);
  expect_result(layer, blur({}, "match-grain"), blurred(original.get(), values_of(matched)).get());
}

TEST(BlurProcedure, RefusesBadArgumentsByName) {
  const Document document;
  const Item map = document.add_layer();
  const Item layer = document.add_layer();
  for (const auto& [what, cause] : std::vector<std::pair<Invocation, const char*>>{
           {blur({{"radius", "-1"}}), "settings: line 1: radius: -1 is not between"},
           {blur({{"aspect", "1"}, {"radios", "1"}}), "settings: line 2: "},
           {blur({{"kernel", "1,2,3"}}), "kernel"},
           {{kBlurProcedure, {{"preset", "no-such-look"}}}, "preset: "},
           {blur({}, "sharp"), "options: \"sharp\" is not one of"},
           {blur({}, "embedded-depth='a b"), "not closed"},
           {blur({}, "embedded-depth=missing.jpg"), "missing.jpg"},
           {blur({}, "keep-selection-sharp"), "nothing is selected"},
           {blur({}, "selection-matte"), "nothing is selected"},
           {blur({}, "matte=Nobody"), "no other layer is named \"Nobody\""},
           {blur({}, "embedded-depth", map), "cannot be combined"},
           {blur({}, "effect new-layer"), "exclude each other"},
           {blur({}, "focus-at=0.5,0.5"), "focus-at needs a depth map"},
           {blur({}, "focus-at=0.5", map), "is not X,Y"},
           {blur({}, "focus-at=0.5,2", map), "is not X,Y"},
           {blur({}, "focus-at=nan,0", map), "is not X,Y"}}) {
    expect_refusal(layer, what, GIMP_PDB_CALLING_ERROR, cause);
  }
}

}  // namespace
}  // namespace phasor::plugin
