// The blur that the fixtures of a stored scene hold, on a layer of ui::patches.
#pragma once

#include "gegl/maps.h"
#include "tests/plugin/expect.h"
#include "tests/plugin/sitting.h"

namespace phasor::plugin {

// XCF keeps an effect's numbers as floats, which hold these exactly.
inline const ui::Values kStoredValues{{"radius", "8"},          {"focus", "0.5"},
                                      {"focus-range", "0.125"}, {"near-blur", "0.5"},
                                      {"depth-refine", "0.25"}, {"highlight-threshold", "0.75"}};
inline constexpr Rect kStoredStroke = {{4, 24}, {20, 40}};

inline ui::Color stored_coverage(int x, int y) {
  const float coverage = x >= 44 && x < 60 ? 1.0F : x >= 60 && x < 70 && y % 4 == 0 ? 0.4F : 0.0F;
  return {coverage, coverage, coverage, 1};
}

/// Makes it through the dialog, from layers that are then removed.
inline void make_stored_blur(const Document& document, ui::Output output) {
  const Item layer = document.add_layer();
  const Item matte = document.add_layer(stored_coverage);
  const Item map = document.add_layer(ui::ramp(Document::kSize.x));
  for (const Item hidden : {matte, map}) gimp_item_set_visible(hidden, FALSE);
  Sitting sitting(layer);
  sitting.choices = {
      .settings = ui::settings_of(kStoredValues), .depth_map = 0, .output = output, .matte = 1};
  sitting.paint(kStoredStroke, {255, 0});
  sitting.confirm();
  for (const Item used : {matte, map}) gimp_image_remove_layer(document.image(), used);
}

/// The dialog opens the top layer with all of it, and the canvas shows it.
inline void expect_stored_blur(Image image) {
  const Ref<GeglBuffer> photo = ui::new_picture(Document::kSize, ui::patches, "R'G'B'A u8");
  const Ref<GeglBuffer> map =
      ui::new_picture(Document::kSize, ui::ramp(Document::kSize.x), "Y' u8");
  const Ref<GeglBuffer> matte = ui::new_picture(Document::kSize, stored_coverage, "Y' u8");
  const auto strokes = std::make_shared<brush::Strokes>(Document::kSize);
  strokes->set(kStoredStroke, [](int, int) { return brush::Mark{255, 0}; });
  const Ref<GeglBuffer> expected =
      ui::rendered({.photo = op::source_of(photo.get()),
                    .depth = ui::as_map(map.get()),
                    .matte = pipeline::matte_from_map(op::raw_map(matte.get())),
                    .strokes = strokes},
                   kStoredValues, photo.get());

  const Sitting sitting(top_layers(image).at(0));
  EXPECT_EQ(way_for(sitting.host(), sitting.choices).output, ui::Output::kChange);
  EXPECT_EQ(sitting.choices.settings, ui::settings_of(kStoredValues));
  EXPECT_LT(ui::difference(sitting.preview().get(), expected.get()), kRounding);
  EXPECT_LT(ui::difference(visible_pixels(image).get(), expected.get()), kRounding);
}

}  // namespace phasor::plugin
