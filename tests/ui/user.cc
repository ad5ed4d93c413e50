#include "tests/ui/user.h"

#include <gtest/gtest.h>

#include <memory>
#include <stdexcept>

#include "gegl/owners.h"

namespace phasor::ui {
namespace {

void list_widgets(GtkWidget* widget, void* list) {
  static_cast<std::vector<GtkWidget*>*>(list)->push_back(widget);
  // A closed expander holds its child outside the tree.
  if (GTK_IS_EXPANDER(widget)) gtk_expander_set_expanded(GTK_EXPANDER(widget), TRUE);
  if (GTK_IS_CONTAINER(widget)) gtk_container_forall(GTK_CONTAINER(widget), list_widgets, list);
}

GtkWidget* open_dialog() {
  const std::unique_ptr<GList, FreeWith<g_list_free>> windows(gtk_window_list_toplevels());
  for (const GList* window = windows.get(); window != nullptr; window = window->next) {
    if (GTK_IS_DIALOG(window->data)) return GTK_WIDGET(window->data);
  }
  throw std::runtime_error("No dialog is open.");
}

}  // namespace

std::string name_of(GtkWidget* widget) {
  const char* name = atk_object_get_name(gtk_widget_get_accessible(widget));
  return name == nullptr ? "" : name;
}

std::optional<Choices> User::session(const Host& host, const Choices& initial,
                                     const std::function<void(const User&)>& act,
                                     const char* last) {
  std::function<void()> script = [&] {
    const User user(open_dialog());
    EXPECT_NO_THROW(act(user));
    user.click(last);
  };
  const GSourceFunc run = [](void* data) {
    (*static_cast<std::function<void()>*>(data))();
    return gboolean{G_SOURCE_REMOVE};
  };
  g_idle_add(run, &script);
  return run_dialog(host, initial);
}

std::vector<GtkWidget*> User::widgets() const {
  std::vector<GtkWidget*> all;
  list_widgets(window_, &all);
  return all;
}

GtkWidget* User::control(const std::string& name) const {
  for (GtkWidget* widget : widgets()) {
    const bool is_twin = GTK_IS_LABEL(widget) || GTK_IS_SCALE(widget) || GTK_IS_MENU_ITEM(widget);
    if (!is_twin && name_of(widget) == name) return widget;
  }
  throw std::runtime_error("No control is called " + name);
}

void User::click(const std::string& name) const { gtk_button_clicked(GTK_BUTTON(control(name))); }

void User::type(const std::string& name, const std::string& text) const {
  GtkWidget* field = control(name);
  gtk_entry_set_text(GTK_ENTRY(field), text.c_str());
  if (GTK_IS_SPIN_BUTTON(field)) gtk_spin_button_update(GTK_SPIN_BUTTON(field));
}

void User::choose(const std::string& name, const std::string& entry) const {
  GtkComboBox* list = GTK_COMBO_BOX(control(name));
  GtkTreeModel* rows = gtk_combo_box_get_model(list);
  GtkTreeIter row;
  for (bool more = gtk_tree_model_get_iter_first(rows, &row); more;
       more = gtk_tree_model_iter_next(rows, &row)) {
    char* text = nullptr;
    gtk_tree_model_get(rows, &row, 0, &text, -1);
    if (Owned<char>(text).get() == entry) return gtk_combo_box_set_active_iter(list, &row);
  }
  throw std::runtime_error(name + " does not offer " + entry);
}

void User::click(const std::string& name, Point at) const {
  GtkWidget* widget = control(name);
  for (const GdkEventType type : {GDK_BUTTON_PRESS, GDK_BUTTON_RELEASE}) {
    const std::unique_ptr<GdkEvent, FreeWith<gdk_event_free>> event(gdk_event_new(type));
    event->button.window = share(gtk_widget_get_window(widget)).release();
    event->button.button = GDK_BUTTON_PRIMARY;
    event->button.x = at.x * gtk_widget_get_allocated_width(widget);
    event->button.y = at.y * gtk_widget_get_allocated_height(widget);
    gtk_widget_event(widget, event.get());
  }
}

std::string User::read(const std::string& name) const {
  GtkWidget* widget = control(name);
  if (GTK_IS_ENTRY(widget)) return gtk_entry_get_text(GTK_ENTRY(widget));
  return Owned<char>(gtk_combo_box_text_get_active_text(GTK_COMBO_BOX_TEXT(widget))).get();
}

std::string User::problem() const {
  GtkWidget* bar = control("Problem");
  if (!gtk_widget_get_visible(bar)) return "";
  for (GtkWidget* widget : User(bar).widgets()) {
    if (GTK_IS_LABEL(widget)) return gtk_label_get_text(GTK_LABEL(widget));
  }
  return "";
}

void User::wait_for_preview() const {
  GtkWidget* spinner = control("Rendering");
  for (gboolean busy = TRUE; busy; g_object_get(spinner, "active", &busy, nullptr)) {
    g_main_context_iteration(nullptr, FALSE);
  }
}

}  // namespace phasor::ui
