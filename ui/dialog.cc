#include "ui/dialog.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "base/message.h"
#include "base/owners.h"
#include "ui/controls/form.h"
#include "ui/controls/panel.h"
#include "ui/depth_search.h"
#include "ui/model.h"
#include "ui/notice.h"
#include "ui/preview/preview.h"
#include "ui/widgets.h"

namespace phasor::ui {
namespace {

/// Flushes the window's disappearance to the display, as the host may now work for a long time
/// without a main loop.
void close_window(GtkWidget* window) {
  gtk_widget_destroy(window);
  gdk_display_flush(gdk_display_get_default());
}

using Window = std::unique_ptr<GtkWidget, FreeWith<close_window>>;

/// Tightens themes that are made for touch, so that every control fits a laptop's screen. Dark
/// themes hardly mark the chosen one of a row of buttons, so it is underlined.
void use_compact_style() {
  const Ref<GtkCssProvider> style(gtk_css_provider_new());
  gtk_css_provider_load_from_data(style.get(), R"(
    .phasor button, .phasor entry { min-height: 22px; padding-top: 1px; padding-bottom: 1px; }
    .phasor spinbutton { min-height: 0; }
    .phasor spinbutton entry { padding-left: 2px; padding-right: 5px; }
    .phasor spinbutton button { min-width: 16px; padding-left: 2px; padding-right: 2px; }
    .phasor progressbar { color: inherit; font-size: inherit; }
    .phasor scale { padding-top: 8px; padding-bottom: 8px; }
    .phasor notebook > header tab { min-height: 22px; padding: 2px 3px; margin: 0 1px; }
    .phasor .linked > button.radio { padding-left: 5px; padding-right: 5px; }
    .phasor .linked > button.radio:checked { box-shadow: inset 0 -2px currentColor; }
  )",
                                  -1, nullptr);
  gtk_style_context_add_provider_for_screen(gdk_screen_get_default(),
                                            GTK_STYLE_PROVIDER(style.get()),
                                            GTK_STYLE_PROVIDER_PRIORITY_APPLICATION + 1);
}

/// Large, but never more than the screen holds with the window's frame.
void set_initial_size(GtkWindow* window) {
  GdkDisplay* display = gdk_display_get_default();
  int x = 0;
  int y = 0;
  gdk_device_get_position(gdk_seat_get_pointer(gdk_display_get_default_seat(display)), nullptr, &x,
                          &y);
  GdkRectangle room;
  gdk_monitor_get_workarea(gdk_display_get_monitor_at_point(display, x, y), &room);
  gtk_window_set_default_size(window, std::min(room.width - 80, 1440),
                              std::min(room.height - 60, 820));
}

/// Chooses where OK puts the blur.
GtkWidget* new_way_list(Model& model, Mnemonics& mnemonics) {
  const std::vector<Way>& ways = model.host().ways;
  GtkComboBoxText* list = new_combo();
  for (const Way& way : ways) gtk_combo_box_text_append_text(list, way.label.c_str());
  describe(
      GTK_WIDGET(list), _("Apply as"),
      _("An effect and a new layer can be opened and changed again. Merging changes the pixels"));
  GtkComboBox* combo = GTK_COMBO_BOX(list);
  connect(combo, "changed", [combo, &ways, &model] {
    model.edit(
        [&](Choices& choices) { choices.output = ways[gtk_combo_box_get_active(combo)].output; });
  });
  model.observe([combo, &ways, &model] {
    gtk_combo_box_set_active(
        combo, static_cast<int>(&way_for(model.host(), model.choices()) - ways.data()));
  });
  GtkWidget* label = gtk_label_new_with_mnemonic(mnemonics.mark(_("Appl_y as")).c_str());
  gtk_label_set_mnemonic_widget(GTK_LABEL(label), GTK_WIDGET(list));
  return box(GTK_ORIENTATION_HORIZONTAL, 10, {label, GTK_WIDGET(list)});
}

GtkWidget* new_way_note(Model& model) {
  GtkWidget* note = dim_paragraph();
  gtk_widget_set_no_show_all(note, TRUE);
  model.observe([note, &model] {
    const std::string& text = way_for(model.host(), model.choices()).note;
    g_object_set(note, "label", text.c_str(), "visible", !text.empty(), nullptr);
  });
  return note;
}

/// The keys that GIMP has for undo and redo.
bool take_history_key(const GdkEventKey& event, Model& model) {
  const guint key = gdk_keyval_to_lower(event.keyval);
  const bool has_command = (event.state & (GDK_CONTROL_MASK | GDK_META_MASK)) != 0;
  if (!has_command || (key != GDK_KEY_z && key != GDK_KEY_y)) return false;
  key == GDK_KEY_y || (event.state & GDK_SHIFT_MASK) != 0 ? model.redo() : model.undo();
  return true;
}

/// The way to apply the blur, if there is a choice, above the buttons that end the dialog.
GtkWidget* new_footer(Model& model, Mnemonics& mnemonics) {
  const auto answer = [&mnemonics](const char* label, GtkResponseType response) {
    GtkWidget* widget = gtk_button_new_with_mnemonic(mnemonics.mark(label).c_str());
    connect(widget, "clicked",
            [=] { gtk_dialog_response(GTK_DIALOG(gtk_widget_get_toplevel(widget)), response); });
    return widget;
  };
  GtkWidget* reset = button(
      mnemonics.mark(_("R_eset")), _("Return every setting to its default, and remove the strokes"),
      [&model] {
        model.edit([](Choices& choices) { choices = {.settings = {}, .output = choices.output}; });
      });
  GtkWidget* ok = answer(_("_OK"), GTK_RESPONSE_OK);
  model.observe([ok, &model] { gtk_widget_set_sensitive(ok, model.is_usable()); });
  gtk_widget_set_can_default(ok, TRUE);
  connect(ok, "realize", [ok] { gtk_widget_grab_default(ok); });

  GtkWidget* buttons =
      box(GTK_ORIENTATION_HORIZONTAL, 6, {reset, answer(_("_Cancel"), GTK_RESPONSE_CANCEL), ok});
  gtk_box_set_homogeneous(GTK_BOX(buttons), TRUE);
  GtkWidget* footer = box(GTK_ORIENTATION_VERTICAL, 6, {new_way_note(model)});
  if (model.host().ways.size() > 1) {
    gtk_container_add(GTK_CONTAINER(footer), new_way_list(model, mnemonics));
  }
  gtk_container_add(GTK_CONTAINER(footer), buttons);
  gtk_widget_set_hexpand(footer, FALSE);
  return footer;
}

}  // namespace

std::optional<Choices> run_dialog(const Host& host, const Choices& initial) {
  use_compact_style();
  Mnemonics mnemonics;
  Model model(host, initial);
  Notice notice;
  DepthSearch search(model);
  Retoucher retoucher(model);
  Preview preview(model, retoucher, mnemonics, notice);
  GtkWidget* footer = new_footer(model, mnemonics);
  const RunJob run = [&preview](Job job) { preview.run(std::move(job)); };
  Panel panel(model, search, retoucher, mnemonics, run, notice);
  model.start(run);

  // Declared last, so that the widgets go before the objects that their handlers use.
  const Window window(gtk_dialog_new());
  GtkDialog* dialog = GTK_DIALOG(window.get());
  const std::string title = message(_("Phasor Lens Blur: %s"), host.drawable_name.c_str());
  g_object_set(dialog, "title", title.c_str(), "role", "phasor-lens-blur", nullptr);
  add_class(window.get(), "phasor");
  set_initial_size(GTK_WINDOW(dialog));
  connect(dialog, "key-press-event",
          [&model](GdkEventKey* event) -> gboolean { return take_history_key(*event, model); });

  // The buttons stand under the panel, which leaves the full height to the preview.
  GtkWidget* side = box(GTK_ORIENTATION_VERTICAL, 8, {panel.widget(), footer});
  GtkWidget* body = box(GTK_ORIENTATION_HORIZONTAL, 12, {preview.widget(), side});
  gtk_container_set_border_width(GTK_CONTAINER(body), 8);
  GtkContainer* content = GTK_CONTAINER(gtk_dialog_get_content_area(dialog));
  // GTK's own row for buttons takes room even when it is empty.
  gtk_container_foreach(
      content, [](GtkWidget* row, gpointer) { gtk_widget_hide(row); }, nullptr);
  gtk_container_add(content, body);
  gtk_widget_show_all(body);
  if (!host.notice.empty()) notice.show(host.notice);
  if (host.adopt) host.adopt(GTK_WINDOW(dialog));

  while (gtk_dialog_run(dialog) == GTK_RESPONSE_OK) {
    // A number that is still being typed counts once it loses the focus.
    gtk_window_set_focus(GTK_WINDOW(dialog), nullptr);
    if (model.is_searching()) {
      model.when_found([dialog] { gtk_dialog_response(dialog, GTK_RESPONSE_OK); });
      notice.show(_("The blur follows as soon as the depth is there."), GTK_MESSAGE_INFO);
      continue;
    }
    // A click on the preview, or a match of the grain, may still be being worked out.
    if (!preview.finish_jobs()) continue;
    try {
      model.settings().validate();
      parameters_of(model.settings(), model.drawable().scene);  // A radius may be too large.
      return model.choices();
    } catch (const Error& error) {
      notice.show(error.what());
    }
  }
  return std::nullopt;
}

}  // namespace phasor::ui
