// The bar that tells the user what went wrong, without interrupting them.
#pragma once

#include <gtk/gtk.h>

#include <string>

namespace phasor::ui {

class Notice {
 public:
  Notice();

  GtkWidget* widget() const { return bar_; }

  void show(const std::string& text);
  void hide();

 private:
  GtkWidget* bar_;
  GtkWidget* label_;
};

}  // namespace phasor::ui
