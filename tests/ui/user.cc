#include "tests/ui/user.h"

#include <gtest/gtest.h>

#include <memory>
#include <stdexcept>

#include "base/owners.h"

namespace phasor::ui {
namespace {

void list_widgets(GtkWidget* widget, void* list) {
  static_cast<std::vector<GtkWidget*>*>(list)->push_back(widget);
  if (GTK_IS_CONTAINER(widget)) gtk_container_forall(GTK_CONTAINER(widget), list_widgets, list);
}

GtkWidget* open_dialog() {
  const std::unique_ptr<GList, FreeWith<g_list_free>> windows(gtk_window_list_toplevels());
  for (const GList* window = windows.get(); window != nullptr; window = window->next) {
    if (GTK_IS_DIALOG(window->data)) return GTK_WIDGET(window->data);
  }
  throw std::runtime_error("No dialog is open.");
}

void send(GtkWidget* widget, GdkEventType type, Point at) {
  const std::unique_ptr<GdkEvent, FreeWith<gdk_event_free>> event(gdk_event_new(type));
  event->any.window = share(gtk_widget_get_window(widget)).release();
  const double x = at.x * gtk_widget_get_allocated_width(widget);
  const double y = at.y * gtk_widget_get_allocated_height(widget);
  if (type == GDK_MOTION_NOTIFY) {
    event->motion.x = x;
    event->motion.y = y;
  } else {
    event->button.button = GDK_BUTTON_PRIMARY;
    event->button.x = x;
    event->button.y = y;
  }
  gtk_widget_event(widget, event.get());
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
    // If the dialog refuses that, the test must not wait for ever.
    if (testing::Test::HasFailure()) user.click("Cancel");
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

GtkWidget* User::control(const std::string& name, GType type) const {
  for (GtkWidget* widget : widgets()) {
    const bool is_caption =
        GTK_IS_LABEL(widget) || GTK_IS_SCALE(widget) || GTK_IS_MENU_ITEM(widget);
    if (!is_caption && G_TYPE_CHECK_INSTANCE_TYPE(widget, type) && name_of(widget) == name)
      return widget;
  }
  throw std::runtime_error("No control is called " + name);
}

void User::click(const std::string& name) const {
  gtk_button_clicked(GTK_BUTTON(control(name, GTK_TYPE_BUTTON)));
}

void User::type(const std::string& name, const std::string& text) const {
  GtkWidget* field = control(name);
  gtk_entry_set_text(GTK_ENTRY(field), text.c_str());
  if (GTK_IS_SPIN_BUTTON(field)) gtk_spin_button_update(GTK_SPIN_BUTTON(field));
}

void User::choose(const std::string& name, const std::string& entry) const {
  GtkComboBox* list = GTK_COMBO_BOX(control(name, GTK_TYPE_COMBO_BOX));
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
  for (const GdkEventType type : {GDK_BUTTON_PRESS, GDK_BUTTON_RELEASE})
    send(control(name), type, at);
}

void User::drag(const std::string& name, Point from, Point to) const {
  send(control(name), GDK_BUTTON_PRESS, from);
  send(control(name), GDK_MOTION_NOTIFY, to);
  send(control(name), GDK_BUTTON_RELEASE, to);
}

void User::open_page(int number) const {
  for (GtkWidget* widget : widgets()) {
    if (GTK_IS_NOTEBOOK(widget)) gtk_notebook_set_current_page(GTK_NOTEBOOK(widget), number);
  }
  gtk_test_widget_wait_for_draw(window_);
}

std::string User::visible_text() const {
  std::string text;
  for (GtkWidget* widget : widgets()) {
    if (!GTK_IS_LABEL(widget) || !gtk_widget_get_mapped(widget)) continue;
    text += gtk_label_get_text(GTK_LABEL(widget));
    text += '\n';
  }
  return text;
}

std::string User::read(const std::string& name) const {
  GtkWidget* widget = control(name);
  if (GTK_IS_ENTRY(widget)) return gtk_entry_get_text(GTK_ENTRY(widget));
  return Owned<char>(gtk_combo_box_text_get_active_text(GTK_COMBO_BOX_TEXT(widget))).get();
}

std::string User::problem() const {
  GtkWidget* bar = control("Notice");
  if (!gtk_widget_get_visible(bar)) return "";
  for (GtkWidget* widget : User(bar).widgets()) {
    if (GTK_IS_LABEL(widget)) return gtk_label_get_text(GTK_LABEL(widget));
  }
  return "";
}

void User::wait_for_preview() const {
  GtkWidget* spinner = control("Rendering");
  wait_until([spinner] {
    gboolean busy = TRUE;
    g_object_get(spinner, "active", &busy, nullptr);
    return !busy;
  });
}

void wait_until(const std::function<bool()>& condition) {
  const gint64 end = g_get_monotonic_time() + 5 * G_TIME_SPAN_MINUTE;
  while (!condition()) {
    if (g_get_monotonic_time() > end) throw std::runtime_error("It never came to that.");
    if (!g_main_context_iteration(nullptr, FALSE)) g_usleep(1000);
  }
}

}  // namespace phasor::ui
