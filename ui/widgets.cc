#include "ui/widgets.h"

namespace phasor::ui {

std::string Mnemonics::mark(const std::string& label) {
  const auto take = [&](std::size_t at) {
    const gunichar letter = g_unichar_tolower(g_utf8_get_char(&label[at]));
    return g_unichar_isalnum(letter) && taken_.insert(letter).second;
  };
  if (const std::size_t underscore = label.find('_'); underscore != std::string::npos) {
    take(underscore + 1);
    return label;
  }
  for (const bool anywhere : {false, true}) {
    for (std::size_t at = 0; at < label.size(); at = g_utf8_next_char(&label[at]) - label.data()) {
      if ((anywhere || at == 0 || label[at - 1] == ' ') && take(at)) {
        return label.substr(0, at) + '_' + label.substr(at);
      }
    }
  }
  return label;
}

GtkWidget* button(const std::string& label, const char* tooltip, std::function<void()> action) {
  GtkWidget* widget = gtk_button_new_with_mnemonic(label.c_str());
  gtk_widget_set_tooltip_text(widget, tooltip);
  connect(widget, "clicked", std::move(action));
  return widget;
}

GtkWidget* paragraph() {
  GtkWidget* label = gtk_label_new(nullptr);
  g_object_set(label, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "width-chars",
               30, "max-width-chars", 30, "hexpand", TRUE, nullptr);
  return label;
}

GtkWidget* dim_paragraph() {
  GtkWidget* label = paragraph();
  add_class(label, GTK_STYLE_CLASS_DIM_LABEL);
  g_object_set(label, "margin-top", 2, "margin-bottom", 4, nullptr);
  return label;
}

void describe(GtkWidget* widget, const char* name, const char* tooltip) {
  atk_object_set_name(gtk_widget_get_accessible(widget), name);
  gtk_widget_set_tooltip_text(widget, tooltip);
}

GtkWidget* box(GtkOrientation orientation, int spacing,
               std::initializer_list<GtkWidget*> children) {
  GtkWidget* result = gtk_box_new(orientation, spacing);
  for (GtkWidget* child : children) gtk_container_add(GTK_CONTAINER(result), child);
  return result;
}

GtkWidget* linked(std::initializer_list<GtkWidget*> children) {
  GtkWidget* result = box(GTK_ORIENTATION_HORIZONTAL, 0, children);
  add_class(result, GTK_STYLE_CLASS_LINKED);
  return result;
}

GtkToggleButton* add_radio(GtkWidget* row, const std::string& label, const char* tooltip) {
  GList* others = gtk_container_get_children(GTK_CONTAINER(row));
  GtkWidget* radio = gtk_radio_button_new_with_mnemonic_from_widget(
      others != nullptr ? GTK_RADIO_BUTTON(others->data) : nullptr, label.c_str());
  g_list_free(others);
  g_object_set(radio, "draw-indicator", FALSE, "hexpand", TRUE, "tooltip-text", tooltip, nullptr);
  gtk_container_add(GTK_CONTAINER(row), radio);
  return GTK_TOGGLE_BUTTON(radio);
}

void use_ink(cairo_t* cr, GtkWidget* widget, double opacity) {
  GtkStyleContext* style = gtk_widget_get_style_context(widget);
  GdkRGBA ink;
  gtk_style_context_get_color(style, gtk_style_context_get_state(style), &ink);
  cairo_set_source_rgba(cr, ink.red, ink.green, ink.blue, opacity);
}

void add_class(GtkWidget* widget, const char* style_class) {
  gtk_style_context_add_class(gtk_widget_get_style_context(widget), style_class);
}

}  // namespace phasor::ui
