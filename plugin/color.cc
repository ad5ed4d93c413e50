#include "plugin/color.h"

#include <memory>
#include <vector>

#include "base/owners.h"
#include "gegl/buffers.h"

namespace phasor::plugin {
namespace {

Ref<GimpColorProfile> monitor_profile(GimpColorConfig* config) {
  Ref<GimpColorProfile> profile;
  if (gimp_color_config_get_display_profile_from_gdk(config)) profile = desktop_profile();
  if (!profile) profile.reset(gimp_color_config_get_display_color_profile(config, nullptr));
  if (!profile) profile.reset(gimp_color_profile_new_rgb_srgb());
  return profile;
}

}  // namespace

ui::ToScreen screen_transform(Item drawable, GimpColorProfile* monitor) {
  const Ref<GimpColorConfig> config(gimp_get_color_configuration());
  if (!config || !gimp_item_is_layer(drawable) ||
      gimp_color_config_get_mode(config.get()) == GIMP_COLOR_MANAGEMENT_OFF) {
    return ui::to_srgb_screen;
  }
  const Ref<GimpColorProfile> from(
      gimp_image_get_effective_color_profile(gimp_item_get_image(drawable)));
  const Ref<GimpColorProfile> to = monitor ? share(monitor) : monitor_profile(config.get());
  if (!from) return ui::to_srgb_screen;
  const Ref<GimpColorProfile> srgb(gimp_color_profile_new_rgb_srgb());
  if (gimp_color_profile_is_equal(to.get(), srgb.get()) &&
      gimp_color_transform_can_gegl_copy(from.get(), to.get())) {
    return ui::to_srgb_screen;
  }

  // A profile describes the values as they are stored.
  const Babl* stored = op::stored_with_alpha(gimp_drawable_get_format(drawable), "float");
  const Babl* screen = babl_format("R'G'B'A float");
  const auto flags = gimp_color_config_get_display_bpc(config.get())
                         ? GIMP_COLOR_TRANSFORM_FLAGS_BLACK_POINT_COMPENSATION
                         : GimpColorTransformFlags{};
  const std::shared_ptr<GimpColorTransform> transform = Ref<GimpColorTransform>(
      gimp_color_transform_new(from.get(), stored, to.get(), screen,
                               gimp_color_config_get_display_intent(config.get()), flags));
  if (!transform) return ui::to_srgb_screen;

  return [=](const Babl* format, const float* pixels, float* shown, int count) {
    std::vector<float> values(count * babl_format_get_n_components(stored));
    babl_process(babl_fish(format, stored), pixels, values.data(), count);
    gimp_color_transform_process_pixels(transform.get(), stored, values.data(), screen, shown,
                                        count);
  };
}

}  // namespace phasor::plugin
