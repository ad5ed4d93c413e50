#include "ui/preview/preview.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <string>
#include <utility>

#include "settings/error.h"
#include "ui/disc.h"

namespace phasor::ui {
namespace {

// A slider that rests this long has probably been let go.
constexpr std::chrono::milliseconds kPause(200);

GtkWidget* icon_button(const char* icon, const char* name, const char* tooltip,
                       std::function<void()> action) {
  GtkWidget* widget = gtk_button_new_from_icon_name(icon, GTK_ICON_SIZE_MENU);
  describe(widget, name, tooltip);
  connect(widget, "clicked", std::move(action));
  return widget;
}

}  // namespace

Preview::Preview(Model& model, Mnemonics& mnemonics, DiscView& disc, Notice& notice)
    : model_(model),
      disc_(disc),
      notice_(notice),
      canvas_(size_of(model.host().subject.pixels),
              {.moved = [this] { update(); }, .picked = [this](float depth) { focus_on(depth); }}),
      renderer_(model.host().to_screen) {
  tint_ = gtk_toggle_button_new_with_mnemonic(mnemonics.mark(_("Sho_w focus")).c_str());
  gtk_widget_set_tooltip_text(tint_, _("Tint the parts that stay sharp, in the preview only"));
  connect(tint_, "toggled", [this] { update(); });
  gtk_label_set_width_chars(GTK_LABEL(zoom_label_), 5);
  g_object_set(status_, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, "xalign", 0.0, nullptr);
  gtk_label_set_text(GTK_LABEL(status_), _("Reading the picture…"));
  describe(spinner_, _("Rendering"), nullptr);
  gtk_spinner_start(GTK_SPINNER(spinner_));
  add_class(status_, GTK_STYLE_CLASS_DIM_LABEL);

  // Over the canvas, because a bar that resized it would ask for a new frame, and so hide itself.
  GtkWidget* overlay = gtk_overlay_new();
  gtk_container_add(GTK_CONTAINER(overlay), canvas_.widget());
  gtk_overlay_add_overlay(GTK_OVERLAY(overlay), notice.widget());
  GtkWidget* toolbar = box(
      GTK_ORIENTATION_HORIZONTAL, 6,
      {zoom_buttons(mnemonics), zoom_label_, spinner_, status_, tint_, compare_buttons(mnemonics)});
  column_ = box(GTK_ORIENTATION_VERTICAL, 6, {overlay, toolbar});

  model_.observe([this] {
    gtk_widget_set_sensitive(tint_, model_.choices().needs_map());
    canvas_.allow_picking(model_.applies("focus"));
    notice_.hide();
    update();
  });
}

GtkWidget* Preview::zoom_buttons(Mnemonics& mnemonics) {
  return linked({
      icon_button("zoom-out-symbolic", _("Zoom out"), _("Zoom out (minus, or the mouse wheel)"),
                  [this] { canvas_.zoom_step(-1); }),
      icon_button("zoom-in-symbolic", _("Zoom in"), _("Zoom in (plus, or the mouse wheel)"),
                  [this] { canvas_.zoom_step(1); }),
      button(_("Fit"), _("Show the whole picture (0)"), [this] { canvas_.fit(); }),
      button(mnemonics.mark("_1:1"), _("Show every pixel (1); drag to pan"),
             [this] { canvas_.zoom_to_actual_size(); }),
  });
}

GtkWidget* Preview::compare_buttons(Mnemonics& mnemonics) {
  GtkRadioButton* group = nullptr;
  const auto mode = [&](Canvas::Compare compare, const char* label, const char* tooltip) {
    GtkWidget* radio =
        gtk_radio_button_new_with_mnemonic_from_widget(group, mnemonics.mark(label).c_str());
    group = GTK_RADIO_BUTTON(radio);
    g_object_set(radio, "draw-indicator", FALSE, "active", compare == Canvas::Compare::kResult,
                 nullptr);
    gtk_widget_set_tooltip_text(radio, tooltip);
    connect(radio, "toggled", [=, this] {
      if (gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(radio))) canvas_.compare(compare);
    });
    return radio;
  };
  return linked({
      mode(Canvas::Compare::kOriginal, _("_Before"), _("Show the picture as it is")),
      mode(Canvas::Compare::kSplit, _("Sp_lit"), _("Show both, with a divider that you can drag")),
      mode(Canvas::Compare::kResult, _("Af_ter"), _("Show what OK will give")),
  });
}

void Preview::focus_on(float stored_depth) {
  const bool inverted = model_.settings().number("invert-depth") != 0;
  const double depth = std::clamp<double>(inverted ? 1 - stored_depth : stored_depth, 0, 1);
  model_.set_number("focus", std::isnan(depth) ? 0 : depth);
}

void Preview::update() {
  const Viewport& viewport = canvas_.viewport();
  if (viewport.window() == Size{1, 1}) return;  // Not laid out yet.
  gtk_label_set_text(GTK_LABEL(zoom_label_),
                     settings::message("%.0f%%", 100 * viewport.scale()).c_str());
  gtk_spinner_start(GTK_SPINNER(spinner_));
  const View view{viewport.grid(), viewport.visible(),
                  gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(tint_)) != 0};
  thread_.submit([this, choices = model_.choices(), view, request = ++requests_] {
    render(choices, view, request);
  });
}

void Preview::finish(int request) {
  if (request != requests_) return;
  gtk_label_set_text(GTK_LABEL(status_),
                     model_.applies("focus") ? _("Click the picture to focus") : "");
  gtk_spinner_stop(GTK_SPINNER(spinner_));
}

void Preview::render(const Choices& choices, const View& view, int request) {
  const auto show = [this](Frame frame) {
    thread_.reply([this, frame = std::move(frame)]() mutable {
      if (!frame.exact) gtk_label_set_text(GTK_LABEL(status_), _("Refining…"));
      canvas_.show(std::move(frame));
    });
  };
  try {
    const Job job = job_for(model_.host(), choices);
    if (job.settings.recipe() != disc_recipe_) {
      thread_.reply([this, disc = render_disc(job.settings)] { disc_.show(disc); });
      disc_recipe_ = job.settings.recipe();
    }
    // Even a stale sketch is shown: while a slider moves, every sketch is stale when it is done.
    Frame sketch = renderer_.sketch(job, view);
    const bool exact = sketch.exact;
    show(std::move(sketch));
    if (!exact && !thread_.superseded(kPause)) {
      auto frame = renderer_.exact(job, view, [this] { return !thread_.superseded(); });
      if (frame) show(std::move(*frame));
    }
  } catch (const std::exception& error) {
    thread_.reply([this, request, text = std::string(error.what())] {
      if (request == requests_) notice_.show(text);
    });
  }
  thread_.reply([this, request] { finish(request); });
}

}  // namespace phasor::ui
