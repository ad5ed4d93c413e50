// Small aids for using GTK from C++.
#pragma once

#include <gtk/gtk.h>

#include <exception>
#include <functional>
#include <initializer_list>
#include <set>
#include <string>
#include <utility>

namespace phasor::ui {

/// Connects a handler that takes every argument of the signal but the instance. It lives as long
/// as the instance does. An exception ends in a warning, because it must not unwind through C.
template <typename Result, typename... Arguments>
void connect(gpointer instance, const char* signal, std::function<Result(Arguments...)> handler) {
  using Handler = decltype(handler);
  const auto call = [](gpointer, Arguments... arguments, gpointer data) -> Result {
    try {
      return (*static_cast<Handler*>(data))(arguments...);
    } catch (const std::exception& error) {
      g_warning("%s", error.what());
      return Result();
    }
  };
  const auto destroy = [](gpointer data, GClosure*) { delete static_cast<Handler*>(data); };
  g_signal_connect_data(instance, signal, reinterpret_cast<GCallback>(+call),
                        new Handler(std::move(handler)), destroy, GConnectFlags{});
}

void connect(gpointer instance, const char* signal, auto lambda) {
  connect(instance, signal, std::function(std::move(lambda)));
}

/// Gives no two labels the same key. Most labels come from the operations' declarations, which
/// have none.
class Mnemonics {
 public:
  /// Underlines the first free letter, if there is one, preferring those that start words. A label
  /// that brings its own underscore keeps it, so mark those first.
  std::string mark(const std::string& label);

 private:
  std::set<gunichar> taken_;
};

GtkWidget* button(const std::string& label, const char* tooltip, std::function<void()> action);

/// An empty label that fills the width it is given, and wraps there.
GtkWidget* paragraph();

/// The same for a hint, in a quieter colour.
GtkWidget* dim_paragraph();

/// Names a widget for screen readers, and gives it a tooltip.
void describe(GtkWidget* widget, const char* name, const char* tooltip);

/// A row or column in which the children that ask to expand share the spare room.
GtkWidget* box(GtkOrientation orientation, int spacing, std::initializer_list<GtkWidget*> children);

/// A row of buttons that look like one.
GtkWidget* linked(std::initializer_list<GtkWidget*> children);

/// Adds a button to a linked row in which one is always down.
GtkToggleButton* add_radio(GtkWidget* row, const std::string& label, const char* tooltip);

/// Draws in the theme's text colour, which suits dark and light themes alike.
void use_ink(cairo_t* cr, GtkWidget* widget, double opacity);

void add_class(GtkWidget* widget, const char* style_class);

}  // namespace phasor::ui
