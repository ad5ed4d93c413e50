#include "ui/job.h"

#include "gegl/owners.h"

namespace phasor::ui {

Job make_job(const Subject& subject, const settings::Settings& settings, GeglBuffer* depth,
             bool as_effect) {
  Job job{subject, settings, depth, as_effect};
  if (depth != nullptr && depth == subject.selection) {
    job.subject.selection = nullptr;
    job.settings.set_number("focus", 1);
    job.settings.set_number("focus-range", 0);
    job.settings.set_number("invert-depth", 0);
  }
  // Take the transparency out of a spread border, and a contained one is left.
  if (settings.text("border") == "spread" &&
      !babl_format_has_alpha(gegl_buffer_get_format(subject.pixels))) {
    job.settings.set_text("border", "contain");
  }
  return job;
}

op::BufferBlur blur_of(const Job& job) {
  const Subject& subject = job.subject;
  if (subject.selection == nullptr || !job.as_effect || !subject.effect_is_cropped) {
    return {job.settings, subject.pixels, job.depth};
  }
  const Ref<GeglBuffer> selected(gegl_buffer_create_sub_buffer(subject.pixels, &subject.selected));
  return {job.settings, selected.get()};
}

GeglRectangle changed_area(const Job& job, const op::BufferBlur& blur) {
  if (job.subject.selection != nullptr) return job.subject.selected;
  return job.subject.can_grow ? blur.extent() : *gegl_buffer_get_extent(job.subject.pixels);
}

}  // namespace phasor::ui
