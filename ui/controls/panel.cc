#include "ui/controls/panel.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <vector>

#include "gegl/owners.h"
#include "ui/controls/form.h"

namespace phasor::ui {
namespace {

void add_depth_maps(Form& form, Model& model) {
  const Host& host = model.host();
  GtkComboBoxText* list = new_combo();
  GtkComboBox* combo = GTK_COMBO_BOX(list);
  const int first_map = host.subject.selection != nullptr ? 2 : 1;
  gtk_combo_box_text_append_text(list, _("None: blur evenly"));
  if (first_map == 2) gtk_combo_box_text_append_text(list, _("Keep the selection sharp"));
  for (const DepthMap& map : host.depth_maps)
    gtk_combo_box_text_append_text(list, map.name.c_str());
  connect(combo, "changed", [=, &model] {
    model.edit([&](Choices& choices) {
      const int row = gtk_combo_box_get_active(combo);
      choices.keep_selection_sharp = row > 0 && row < first_map;
      choices.depth_map.reset();
      if (row >= first_map) choices.depth_map = row - first_map;
    });
  });
  model.observe([=, &model] {
    const Choices& choices = model.choices();
    gtk_combo_box_set_active(combo, choices.depth_map
                                        ? first_map + static_cast<int>(*choices.depth_map)
                                        : choices.keep_selection_sharp);
  });
  GtkWidget* widget = GTK_WIDGET(list);
  form.add(_("Depth map"),
           _("Blur by distance: a layer, mask or channel in which white is near. Or select the "
             "subject first, and keep the selection sharp"),
           widget, widget);
}

}  // namespace

GtkWidget* new_panel(Model& model, Mnemonics& mnemonics, PresetBar& presets, DiscView& disc) {
  const Ref<GtkSizeGroup> labels(gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL));
  GtkWidget* expander = gtk_expander_new_with_mnemonic(mnemonics.mark(_("_More")).c_str());

  Form front(model, mnemonics, labels.get());
  presets.add_to(front);
  front.add_separator();
  front.add("radius");
  front.add_quality();
  front.add_separator();
  front.add("profile");
  front.add("profile-amount");
  front.add_wide(disc.widget());
  front.add_separator();
  front.add("highlight-boost");
  front.add("highlight-threshold");
  front.add_separator();
  add_depth_maps(front, model);
  for (const char* name : {"focus", "focus-range", "invert-depth"}) front.add(name);
  front.add_separator();

  Form more(model, mnemonics, labels.get());
  for (const char* name : {"aspect", "border", "curve", "kernel"}) more.add(name);
  gtk_widget_set_margin_top(more.widget(), 6);
  gtk_container_add(GTK_CONTAINER(expander), more.widget());
  // A kernel greys out half of the controls, so it must not be out of sight.
  model.observe([=, &model] {
    if (!model.applies("profile")) gtk_expander_set_expanded(GTK_EXPANDER(expander), TRUE);
  });

  GtkWidget* column = box(GTK_ORIENTATION_VERTICAL, 4, {front.widget(), expander});
  GtkWidget* scroller = gtk_scrolled_window_new(nullptr, nullptr);
  g_object_set(scroller, "hscrollbar-policy", GTK_POLICY_NEVER, "overlay-scrolling", FALSE,
               "hexpand", FALSE, "vexpand", TRUE, nullptr);
  g_object_set(column, "width-request", 410, "margin-end", 4, nullptr);
  gtk_container_add(GTK_CONTAINER(scroller), column);

  // On a small screen, follow the keyboard focus, and show what the expander reveals.
  GtkAdjustment* position = gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller));
  gtk_container_set_focus_vadjustment(GTK_CONTAINER(column), position);
  connect(position, "changed", [=] {
    if (gtk_widget_is_focus(expander)) gtk_adjustment_set_value(position, G_MAXINT);
  });
  return scroller;
}

}  // namespace phasor::ui
