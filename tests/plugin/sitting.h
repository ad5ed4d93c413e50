// One use of the dialog, without its window: from what it opens with to OK.
#pragma once

#include <gtest/gtest.h>

#include "pipeline/pipeline.h"
#include "plugin/ask.h"
#include "tests/plugin/document.h"

namespace phasor::plugin {

class Sitting {
 public:
  explicit Sitting(Item drawable) : question_(drawable) {}

  const ui::Host& host() const { return question_.host(); }
  const std::optional<EarlierBlur>& earlier() const { return question_.earlier(); }

  void set(const ui::Values& values) {
    for (const auto& [name, text] : values) choices.settings.set_text(name, text);
  }

  void paint(const Rect& rect, brush::Mark mark) {
    const auto strokes = std::make_shared<brush::Strokes>(
        choices.strokes ? *choices.strokes : brush::Strokes(question_.target().size()));
    strokes->set(rect, [=](int, int) { return mark; });
    choices.strokes = strokes;
  }

  /// What the preview shows of the picture, without dither.
  Ref<GeglBuffer> preview() const {
    const ui::Drawable drawable = open_drawable(host(), choices);
    const pipeline::Scene& scene = drawable.scene;
    const GeglRectangle picture = op::to_gegl(scene.picture());
    const Babl* format = gegl_buffer_get_format(drawable.pixels);
    const Ref<GeglBuffer> result(gegl_buffer_new(&picture, format));
    pipeline::Pipeline(parameters_of(choices.settings, scene), scene.photo.extent)
        .render(scene, scene.picture(), op::writer(result.get(), op::working_format(format), 0));
    return ui::copy_of(result.get());
  }

  /// Presses OK, and expects the canvas to change to what the preview has promised.
  void confirm(float tolerance = kRounding) const {
    const Ref<GeglBuffer> promised = preview();
    const Target& target = question_.target();
    ASSERT_GT(ui::difference(shown_at(target.image(), target.place()).get(), promised.get()), 0.1);
    question_.apply(question_.values_of(choices));
    EXPECT_LT(ui::difference(shown_at(target.image(), target.place()).get(), promised.get()),
              tolerance);
  }

 private:
  Question question_;

 public:
  ui::Choices choices = question_.choices_for(question_.first_values());
};

/// Within `part` of a layer, the dialog opens on what the canvas shows.
inline void expect_canvas_as_previewed(Item layer, const Rect& part) {
  const GeglRectangle area = op::to_gegl(part);
  const Ref<GeglBuffer> previewed(
      gegl_buffer_create_sub_buffer(Sitting(layer).preview().get(), &area));
  const Ref<GeglBuffer> shown = shown_at(
      gimp_item_get_image(layer), op::to_gegl(part.shifted(bounds(layer).x, bounds(layer).y)));
  EXPECT_LT(ui::difference(previewed.get(), shown.get()), 2 * kRounding);
}

}  // namespace phasor::plugin
