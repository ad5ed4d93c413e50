#include "ui/preview/preview.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <chrono>
#include <exception>
#include <string>
#include <utility>

#include "base/message.h"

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

Preview::Preview(Model& model, Retoucher& retoucher, Mnemonics& mnemonics, Notice& notice)
    : model_(model),
      retoucher_(retoucher),
      notice_(notice),
      canvas_(model.drawable().scene.photo.extent.size(), listeners()),
      renderer_(model.host().to_screen) {
  gtk_label_set_width_chars(GTK_LABEL(zoom_label_), 5);
  g_object_set(status_, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_END, "xalign", 0.0, nullptr);
  gtk_label_set_text(GTK_LABEL(status_), _("Reading the picture…"));
  describe(spinner_, _("Rendering"), nullptr);
  gtk_spinner_start(GTK_SPINNER(spinner_));
  add_class(status_, GTK_STYLE_CLASS_DIM_LABEL);

  // The bar overlays the canvas. If it resized it, that would ask for a new frame, which hides the
  // bar.
  GtkWidget* overlay = gtk_overlay_new();
  gtk_container_add(GTK_CONTAINER(overlay), canvas_.widget());
  gtk_overlay_add_overlay(GTK_OVERLAY(overlay), notice.widget());
  GtkWidget* toolbar = box(GTK_ORIENTATION_HORIZONTAL, 6,
                           {zoom_buttons(mnemonics), zoom_label_, spinner_, status_,
                            history_buttons(), view_list(mnemonics), compare_buttons(mnemonics)});
  column_ = box(GTK_ORIENTATION_VERTICAL, 6, {overlay, toolbar});

  model_.observe([this] { follow_model(); });
  model_.observe_details([this] { canvas_.mark_focus(model_.focus_mark()); });
  retoucher_.observe([this] { follow_retoucher(); });
}

Canvas::Listeners Preview::listeners() {
  return {
      .moved = [this] { update(); },
      .picked = [this](Point share) { model_.focus_at(share); },
      .reshaped =
          [this](const depth::FocusShape& shape) {
            model_.edit([&](Choices& choices) { pipeline::set_shape(choices.settings, shape); });
          },
      .painted =
          [this](Point share) {
            is_painting_ = true;
            retoucher_.paint_to(share);
          },
      .resized_brush = [this](int direction) { retoucher_.resize(direction); },
      .held =
          [this](bool is_down) {
            retoucher_.end_stroke();
            is_down ? model_.begin_gesture() : model_.end_gesture();
            if (std::exchange(is_painting_, false)) update();
          }};
}

void Preview::run(Job job) {
  ++jobs_;
  show_activity();
  thread_.enqueue([this, job = std::move(job)] {
    std::function<void()> outcome;
    try {
      outcome = job();
    } catch (const std::exception&) {
      outcome = [error = std::current_exception()] { std::rethrow_exception(error); };
    }
    thread_.reply([this, outcome] {
      try {
        outcome();
      } catch (const std::exception& error) {
        notice_.show(error.what());
        job_failed_ = true;
      }
      --jobs_;
      show_activity();
    });
  });
}

bool Preview::finish_jobs() {
  job_failed_ = false;
  while (jobs_ > 0) thread_.finish_jobs();
  return !job_failed_;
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
  GtkWidget* row = linked({});
  gtk_widget_set_hexpand(row, FALSE);
  const auto add = [&](Canvas::Compare compare, const std::string& label, const char* tooltip) {
    GtkToggleButton* toggle = add_radio(row, label, tooltip);
    gtk_toggle_button_set_active(toggle, compare == Canvas::Compare::kResult);
    connect(toggle, "toggled", [=, this] {
      if (gtk_toggle_button_get_active(toggle)) canvas_.compare(compare);
    });
    return toggle;
  };
  GtkToggleButton* before =
      add(Canvas::Compare::kOriginal, mnemonics.mark(_("_Before")), _("Show the picture as it is"));
  add(Canvas::Compare::kSplit, _("Split"), _("Show both, with a divider that you can drag"));
  GtkToggleButton* after = add(Canvas::Compare::kResult, _("After"), _("Show what OK will give"));
  // One key goes to and fro.
  connect(before, "mnemonic-activate", [=](gboolean) -> gboolean {
    gtk_toggle_button_set_active(gtk_toggle_button_get_active(before) ? after : before, TRUE);
    return TRUE;
  });
  return row;
}

GtkWidget* Preview::history_buttons() {
  GtkWidget* undo =
      icon_button("edit-undo-symbolic", _("Undo"), _("Undo (Ctrl+Z)"), [this] { model_.undo(); });
  GtkWidget* redo =
      icon_button("edit-redo-symbolic", _("Redo"), _("Redo (Ctrl+Y)"), [this] { model_.redo(); });
  const auto follow = [=, this] {
    gtk_widget_set_sensitive(undo, model_.history().can_undo());
    gtk_widget_set_sensitive(redo, model_.history().can_redo());
  };
  model_.observe(follow);
  model_.observe_details(follow);
  return linked({undo, redo});
}

GtkWidget* Preview::view_list(Mnemonics& mnemonics) {
  // In the order of Show.
  for (const char* name : {_("Photo"), _("Sharp zone"), _("Depth"), _("Matte"), _("Strokes")})
    gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(views_), name);
  gtk_combo_box_set_active(GTK_COMBO_BOX(views_), 0);
  describe(views_, _("View"), _("Show what the blur follows, in the preview only"));
  connect(views_, "changed", [this] { update(); });
  GtkWidget* label = gtk_label_new_with_mnemonic(mnemonics.mark(_("_View")).c_str());
  gtk_label_set_mnemonic_widget(GTK_LABEL(label), views_);
  return box(GTK_ORIENTATION_HORIZONTAL, 4, {label, views_});
}

void Preview::follow_model() {
  const pipeline::Scene scene = model_.drawable().scene;
  std::optional<Canvas::Shape> shape;
  if (const auto chosen = pipeline::shape_of(model_.settings()); chosen && model_.applies("size")) {
    shape = {*chosen, scene.picture()};
  }
  canvas_.set_image(scene.photo.extent.size());
  canvas_.show_handles(shape);
  canvas_.allow_picking(model_.applies("focus"));
  canvas_.mark_focus(model_.focus_mark());
  gtk_widget_set_sensitive(views_, shape || model_.choices().needs_scene());
  follow_retoucher();
  if (std::exchange(seen_edits_, model_.edits()) != seen_edits_) notice_.hide();
  update();
}

void Preview::follow_retoucher() {
  if (!retoucher_.is_active()) return canvas_.hold_brush(std::nullopt);
  const brush::Brush brush = retoucher_.brush();
  canvas_.hold_brush(Canvas::Brush{retoucher_.radius(), brush.paints() ? brush.softness : 0});
}

void Preview::update() {
  const Viewport& viewport = canvas_.viewport();
  if (viewport.window() == Size{1, 1}) return;  // Not laid out yet.
  gtk_label_set_text(GTK_LABEL(zoom_label_), message("%.0f%%", 100 * viewport.scale()).c_str());
  rendering_ = true;
  show_activity();
  const Framing framing{viewport.grid(), viewport.visible(),
                        static_cast<Show>(gtk_combo_box_get_active(GTK_COMBO_BOX(views_)))};
  Choices choices = model_.choices();
  if (choices.finds_depth() && !choices.found) choices.settings.set_number("radius", 0);
  thread_.submit([this, choices, framing, request = ++requests_, refines = !is_painting_] {
    thread_.reply([this, request, complete = render(choices, framing, request, refines)] {
      if (request != requests_) return;
      if (!complete) return update();
      rendering_ = false;
      show_activity();
    });
  });
}

void Preview::show_activity() {
  const bool busy = rendering_ || jobs_ > 0;
  g_object_set(spinner_, "active", busy, nullptr);
  if (!busy) gtk_label_set_text(GTK_LABEL(status_), "");
}

bool Preview::render(const Choices& choices, const Framing& framing, int request, bool refines) {
  const auto show = [this](Frame frame) {
    thread_.reply([this, frame = std::move(frame)]() mutable {
      if (!frame.exact) gtk_label_set_text(GTK_LABEL(status_), _("Refining…"));
      canvas_.show(std::move(frame));
    });
  };
  try {
    const Drawable drawable = open_drawable(model_.host(), choices);
    // Even a stale proxy is shown: while a slider moves, every proxy is stale when it is done.
    Frame proxy = renderer_.proxy(drawable, choices.settings, framing, thread_.ending());
    const bool exact = proxy.exact;
    show(std::move(proxy));
    if (exact || !refines) return true;
    const StopToken stop = thread_.until_superseded(kPause);
    stop.throw_if_stopped();
    show(renderer_.exact(drawable, choices.settings, framing, stop));
  } catch (const Cancelled&) {
    return false;
  } catch (const std::exception& error) {
    thread_.reply([this, request, text = std::string(error.what())] {
      if (request == requests_) notice_.show(text);
    });
  }
  return true;
}

}  // namespace phasor::ui
