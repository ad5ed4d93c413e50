#include "plugin/apply.h"

#include <glib/gi18n-lib.h>

#include <optional>
#include <vector>

#include "gegl/owners.h"
#include "settings/error.h"

namespace phasor::plugin {
namespace {

class UndoStep {
 public:
  explicit UndoStep(Image image) : image_(image) { gimp_image_undo_group_start(image_); }
  UndoStep(const UndoStep&) = delete;
  UndoStep& operator=(const UndoStep&) = delete;
  ~UndoStep() { gimp_image_undo_group_end(image_); }

 private:
  Image image_;
};

/// Keeps the selection in a channel for a while, because GIMP changes no pixel outside it.
class SelectionAside {
 public:
  explicit SelectionAside(Image image)
      : image_(image), active_(active_items(image)), channel_(gimp_selection_save(image)) {
    gimp_selection_none(image_);
  }
  SelectionAside(const SelectionAside&) = delete;
  SelectionAside& operator=(const SelectionAside&) = delete;
  ~SelectionAside() {
    gimp_context_push();
    gimp_context_set_feather(FALSE);
    gimp_image_select_item(image_, GIMP_CHANNEL_OP_REPLACE, channel_);
    gimp_context_pop();
    gimp_image_remove_channel(image_, channel_);
    set_active_items(image_, active_);
  }

 private:
  Image image_;
  std::vector<Item> active_;
  Item channel_;
};

}  // namespace

void merge(Item drawable, const ui::Job& job) {
  const op::BufferBlur blur = ui::blur_of(job);
  const GeglRectangle area = ui::changed_area(job, blur);
  if (gegl_rectangle_is_empty(&area)) return;

  gimp_progress_init(_("Phasor Lens Blur"));
  const Ref<GeglBuffer> result(gegl_buffer_new(&area, gegl_buffer_get_format(job.subject.pixels)));
  blur.render(area, result.get(), [](double done) {
    gimp_progress_update(done);
    return true;
  });
  gimp_progress_end();

  const auto image = gimp_item_get_image(drawable);
  const UndoStep step(image);
  std::optional<SelectionAside> aside;
  if (job.subject.selection == nullptr && !gimp_selection_is_empty(image)) aside.emplace(image);

  GeglRectangle place = area;
  if (!gegl_rectangle_contains(gegl_buffer_get_extent(job.subject.pixels), &area)) {
    gimp_layer_resize(drawable, area.width, area.height, -area.x, -area.y);
    place.x = place.y = 0;
  }
  {
    // Letting go of the buffer sends its last tiles.
    const Ref<GeglBuffer> shadow(gimp_drawable_get_shadow_buffer(drawable));
    if (shadow) gegl_buffer_copy(result.get(), &area, GEGL_ABYSS_NONE, shadow.get(), &place);
  }
  if (!gimp_drawable_merge_shadow(drawable, TRUE)) {
    throw settings::Error(_("GIMP did not let the layer be changed. It may be locked."));
  }
  gimp_drawable_free_shadow(drawable);
  gimp_drawable_update(drawable, place.x, place.y, place.width, place.height);
}

}  // namespace phasor::plugin
