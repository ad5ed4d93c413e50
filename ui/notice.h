// The bar that tells the user what went wrong or was done, without interrupting them.
#pragma once

#include <gtk/gtk.h>

#include <string>

namespace phasor::ui {

class Notice {
 public:
  Notice();

  GtkWidget* widget() const { return bar_; }

  void show(const std::string& text, GtkMessageType type = GTK_MESSAGE_WARNING);
  void hide();

 private:
  GtkWidget* bar_;
  GtkWidget* label_;
};

}  // namespace phasor::ui
