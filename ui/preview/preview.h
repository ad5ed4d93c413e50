// The live preview: a canvas with its toolbar, fed by a thread whenever the model or view changes.
#pragma once

#include <gtk/gtk.h>

#include "ui/background_thread.h"
#include "ui/job.h"
#include "ui/model.h"
#include "ui/notice.h"
#include "ui/preview/canvas.h"
#include "ui/preview/renderer.h"
#include "ui/retoucher.h"
#include "ui/widgets.h"

namespace phasor::ui {

class Preview {
 public:
  /// Settings that cannot be used, and jobs that fail, go to `notice`.
  Preview(Model& model, Retoucher& retoucher, Mnemonics& mnemonics, Notice& notice);

  GtkWidget* widget() const { return column_; }

  /// Jobs run in order, ahead of the next frame.
  void run(Job job);
  /// Waits for the jobs so far, and for any that they lead to. Returns false if one failed.
  bool finish_jobs();

 private:
  GtkWidget* zoom_buttons(Mnemonics& mnemonics);
  GtkWidget* compare_buttons(Mnemonics& mnemonics);
  GtkWidget* history_buttons();
  GtkWidget* view_list(Mnemonics& mnemonics);
  Canvas::Listeners listeners();
  void follow_model();
  void follow_retoucher();
  void update();
  void show_activity();

  /// Runs on the thread. Returns false if it gave way to other work before the frame was exact.
  bool render(const Choices& choices, const Framing& framing, int request, bool refines);

  Model& model_;
  Retoucher& retoucher_;
  Notice& notice_;
  Canvas canvas_;
  GtkWidget* zoom_label_ = gtk_label_new(nullptr);
  GtkWidget* spinner_ = gtk_spinner_new();
  GtkWidget* status_ = gtk_label_new(nullptr);
  GtkWidget* views_ = gtk_combo_box_text_new();
  GtkWidget* column_ = nullptr;
  bool is_painting_ = false;  ///< Then nothing is refined, which the next dab would wait for.
  int seen_edits_ = 0;
  int requests_ = 0;
  bool rendering_ = true;
  int jobs_ = 0;
  bool job_failed_ = false;

  Renderer renderer_;  ///< Only the thread touches it, and that stops first.
  BackgroundThread thread_;
};

}  // namespace phasor::ui
