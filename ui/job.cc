#include "ui/job.h"

#include "base/owners.h"
#include "gegl/buffers.h"
#include "gegl/maps.h"
#include "settings/depth.h"

namespace phasor::ui {

Job make_job(const Subject& subject, const settings::Settings& settings, GeglBuffer* depth,
             bool as_effect) {
  Job job{subject, settings, depth, as_effect};
  if (depth != nullptr && depth == subject.selection) {
    job.subject.selection = nullptr;
    job.settings.set_number("focus", 1);
    job.settings.set_number("focus-range", 0);
    job.settings.set_number("invert-depth", 0);
    job.settings.set_text("depth-units", "stored");
  }
  // Take the transparency out of a spread border, and a contained one is left.
  if (settings.text("border") == "spread" &&
      !babl_format_has_alpha(gegl_buffer_get_format(subject.pixels))) {
    job.settings.set_text("border", "contain");
  }
  return job;
}

GeglRectangle seen_area(const Job& job) {
  const Subject& subject = job.subject;
  const bool cropped = subject.selection != nullptr && job.as_effect && subject.effect_is_cropped;
  return cropped ? subject.selected : *gegl_buffer_get_extent(subject.pixels);
}

op::BufferBlur blur_of(const Job& job) {
  GeglBuffer* pixels = job.subject.pixels;
  const GeglRectangle seen = seen_area(job);
  if (gegl_rectangle_equal(&seen, gegl_buffer_get_extent(pixels))) {
    return {job.settings, pixels, job.depth};
  }
  return {job.settings, Ref<GeglBuffer>(gegl_buffer_create_sub_buffer(pixels, &seen)).get()};
}

GeglRectangle changed_area(const Job& job, const op::BufferBlur& blur) {
  return changed_area(job, blur.extent());
}

GeglRectangle changed_area(const Job& job, const GeglRectangle& result) {
  if (job.subject.selection != nullptr) return job.subject.selected;
  return job.subject.can_grow ? result : *gegl_buffer_get_extent(job.subject.pixels);
}

engine::Source source_of(GeglBuffer* picture) {
  const Babl* format = op::working_format(gegl_buffer_get_format(picture));
  return {op::to_engine(*gegl_buffer_get_extent(picture)), op::color_model(format),
          op::reader(picture, format, 0)};
}

double focus_at(const settings::Settings& settings, GeglBuffer* map, Point share) {
  const engine::StoredMap stored = op::stored_map(map);
  return settings::focus_at(settings, read_map(stored, examine_map(settings, stored)), share.x,
                            share.y);
}

}  // namespace phasor::ui
