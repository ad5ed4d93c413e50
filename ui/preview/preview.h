// The live preview: a canvas with its toolbar, fed by a worker whenever the model or view changes.
#pragma once

#include <gtk/gtk.h>

#include <optional>

#include "ui/controls/disc_view.h"
#include "ui/model.h"
#include "ui/notice.h"
#include "ui/preview/canvas.h"
#include "ui/preview/renderer.h"
#include "ui/preview_thread.h"
#include "ui/widgets.h"

namespace phasor::ui {

class Preview {
 public:
  /// The same worker keeps `light` up to date. Settings that cannot be used go to `notice`.
  Preview(Model& model, Mnemonics& mnemonics, DiscView& disc, Notice& notice);

  GtkWidget* widget() const { return column_; }

 private:
  GtkWidget* zoom_buttons(Mnemonics& mnemonics);
  GtkWidget* compare_buttons(Mnemonics& mnemonics);
  void focus_on(float stored_depth);
  void update();
  void finish(int request);

  /// Runs on the worker.
  void render(const Choices& choices, const View& view, int request);

  Model& model_;
  DiscView& disc_;
  Notice& notice_;
  Canvas canvas_;
  GtkWidget* zoom_label_ = gtk_label_new(nullptr);
  GtkWidget* spinner_ = gtk_spinner_new();
  GtkWidget* status_ = gtk_label_new(nullptr);
  GtkWidget* tint_ = nullptr;
  GtkWidget* column_ = nullptr;
  int requests_ = 0;

  // Only the worker touches these two, and it stops before they go.
  Renderer renderer_;
  std::optional<kernel::Recipe> disc_recipe_;
  PreviewThread thread_;
};

}  // namespace phasor::ui
