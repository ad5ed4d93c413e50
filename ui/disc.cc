#include "ui/disc.h"

#include <algorithm>

#include "gegl/buffer_blur.h"
#include "gegl/owners.h"

namespace phasor::ui {

Raster render_disc(settings::Settings settings) {
  settings.set_number("radius", kDiscRadius);
  settings.set_number("aspect", 1);
  settings.set_number("highlight-boost", 0);
  settings.set_text("border", "contain");

  const Babl* grey = babl_format("Y float");
  const GeglRectangle centre{0, 0, 1, 1};
  const float white = 1;
  // Black all around, as far as the outermost pixels that are kept can see.
  const GeglRectangle night = grown(centre, 2 * kDiscReach);
  const Ref<GeglBuffer> point(gegl_buffer_new(&night, grey));
  gegl_buffer_set(point.get(), &centre, 0, grey, &white, GEGL_AUTO_ROWSTRIDE);

  Raster light(grown(centre, kDiscReach), 1);
  const Ref<GeglBuffer> blurred(gegl_buffer_new(&light.area, grey));
  op::BufferBlur(settings, point.get()).render(light.area, blurred.get());
  gegl_buffer_get(blurred.get(), &light.area, 1, grey, light.values.data(), GEGL_AUTO_ROWSTRIDE,
                  GEGL_ABYSS_NONE);
  if (const float peak = std::ranges::max(light.values); peak > 0) {
    for (float& value : light.values) value /= peak;
  }
  return light;
}

}  // namespace phasor::ui
