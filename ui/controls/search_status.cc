#include "ui/controls/search_status.h"

#include <glib/gi18n-lib.h>

#include "base/owners.h"

namespace phasor::ui {

void add_search_status(Form& form, Model& model, DepthSearch& search, GtkWidget* hint) {
  const auto leave = [&model] { model.keep_sharp(Sharp::kNothing); };
  GtkWidget* bar = gtk_progress_bar_new();
  g_object_set(bar, "show-text", TRUE, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, nullptr);
  describe(bar, _("Progress"), nullptr);
  GtkWidget* working =
      box(GTK_ORIENTATION_HORIZONTAL, 8,
          {bar, button(_("Stop"), _("Do without the depth. A download can go on later"), leave)});

  gtk_widget_set_valign(working, GTK_ALIGN_CENTER);

  GtkWidget* text = paragraph();
  GtkWidget* download = button(_("Download"), _("Download the model, and check it"),
                               [&search] { search.download(); });
  add_class(download, GTK_STYLE_CLASS_SUGGESTED_ACTION);
  GtkWidget* retry = button(_("Try again"), nullptr, [&search] { search.retry(); });
  GtkWidget* answers =
      box(GTK_ORIENTATION_HORIZONTAL, 6,
          {button(_("Not now"), _("Do without the depth"), leave), retry, download});
  gtk_widget_set_halign(answers, GTK_ALIGN_END);
  GtkWidget* waiting = box(GTK_ORIENTATION_VERTICAL, 6, {text, answers});

  GtkWidget* stack = gtk_stack_new();
  for (GtkWidget* child : {hint, working}) gtk_container_add(GTK_CONTAINER(stack), child);
  for (GtkWidget* row : {stack, waiting}) {
    gtk_widget_show_all(row);
    gtk_widget_set_no_show_all(row, TRUE);
    form.add_wide(row);
  }

  const auto follow = [=, &search] {
    using enum DepthSearch::Status::Phase;
    const DepthSearch::Status& status = search.status();
    gtk_stack_set_visible_child(GTK_STACK(stack), status.phase == kWorking ? working : hint);
    gtk_widget_set_visible(waiting, status.phase == kAsking || status.phase == kFailed);
    gtk_widget_set_visible(download, status.phase == kAsking);
    gtk_widget_set_visible(retry, status.phase == kFailed);
    g_object_set(bar, "text", status.phase == kWorking ? status.text.c_str() : "", "fraction",
                 status.progress, nullptr);
    const Owned<char> valid(g_utf8_make_valid(status.text.c_str(), -1));
    gtk_label_set_text(GTK_LABEL(text), valid.get());
  };
  search.observe(follow);
  follow();
}

}  // namespace phasor::ui
