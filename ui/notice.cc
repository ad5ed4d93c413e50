#include "ui/notice.h"

#include <glib/gi18n-lib.h>

#include "ui/widgets.h"

namespace phasor::ui {

Notice::Notice() : bar_(gtk_info_bar_new()), label_(paragraph()) {
  gtk_widget_show(label_);
  g_object_set(bar_, "show-close-button", TRUE, "no-show-all", TRUE, "valign", GTK_ALIGN_START,
               nullptr);
  atk_object_set_name(gtk_widget_get_accessible(bar_), _("Notice"));
  gtk_container_add(GTK_CONTAINER(gtk_info_bar_get_content_area(GTK_INFO_BAR(bar_))), label_);
  connect(bar_, "response", [this](int) { hide(); });
}

void Notice::show(const std::string& text, GtkMessageType type) {
  gtk_info_bar_set_message_type(GTK_INFO_BAR(bar_), type);  // Which renames it.
  atk_object_set_name(gtk_widget_get_accessible(bar_), _("Notice"));
  gtk_label_set_text(GTK_LABEL(label_), text.c_str());
  gtk_widget_show(bar_);
}

void Notice::hide() { gtk_widget_hide(bar_); }

}  // namespace phasor::ui
