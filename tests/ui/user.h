// Works an open dialog as a screen reader's user would: by the names of its controls.
#pragma once

#include <gtk/gtk.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "ui/dialog.h"

namespace phasor::ui {

class User {
 public:
  /// Runs the dialog, in which `act` does its part. Then presses the button called `last`.
  static std::optional<Choices> session(const Host& host, const Choices& initial,
                                        const std::function<void(const User&)>& act,
                                        const char* last = "OK");

  /// Every widget, those of lists and popovers too.
  std::vector<GtkWidget*> widgets() const;

  /// Throws if no control of that type has that name.
  GtkWidget* control(const std::string& name, GType type = GTK_TYPE_WIDGET) const;

  void click(const std::string& name) const;
  void type(const std::string& name, const std::string& text) const;
  void choose(const std::string& name, const std::string& entry) const;

  /// Points are in shares of the control's size.
  void click(const std::string& name, Point at) const;
  void drag(const std::string& name, Point from, Point to) const;

  /// Turns to a page, and lets the dialog lay it out.
  void open_page(int number) const;

  /// The text of all labels that are on the screen.
  std::string visible_text() const;

  /// What a list or a field shows.
  std::string read(const std::string& name) const;
  bool can_use(const std::string& name) const { return gtk_widget_is_sensitive(control(name)); }

  /// The text of the notice, or nothing if it is hidden.
  std::string problem() const;

  /// Lets the dialog run until its preview is up to date.
  void wait_for_preview() const;

  GtkWidget* window() const { return window_; }

 private:
  explicit User(GtkWidget* window) : window_(window) {}

  GtkWidget* window_;
};

/// Runs the main loop until `condition` holds. Throws if it has not after minutes.
void wait_until(const std::function<bool()>& condition);

/// What a screen reader calls a widget.
std::string name_of(GtkWidget* widget);

}  // namespace phasor::ui
