#include "ui/preview/preview.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <chrono>
#include <exception>
#include <string>
#include <utility>

#include "base/message.h"
#include "settings/declarations.h"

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

Preview::Preview(Model& model, Mnemonics& mnemonics, Notice& notice)
    : model_(model),
      notice_(notice),
      canvas_(model.host().drawable(model.choices()).scene.photo.extent.size(),
              {.moved = [this] { update(); },
               .picked = [this](Point share) { model_.focus_at(share); },
               .reshaped = [this](const depth::FocusShape& shape) { reshape(shape); }}),
      renderer_(model.host().to_screen) {
  focus_toggle_ = gtk_toggle_button_new_with_mnemonic(mnemonics.mark(_("Sho_w focus")).c_str());
  gtk_widget_set_tooltip_text(focus_toggle_,
                              _("Tint the parts that stay sharp, in the preview only"));
  connect(focus_toggle_, "toggled", [this] { update(); });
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
                           {zoom_buttons(mnemonics), zoom_label_, spinner_, status_, focus_toggle_,
                            compare_buttons(mnemonics)});
  column_ = box(GTK_ORIENTATION_VERTICAL, 6, {overlay, toolbar});

  model_.observe([this] { follow_model(); });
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
  GtkRadioButton* group = nullptr;
  const auto mode = [&](Canvas::Compare compare, const std::string& label, const char* tooltip) {
    GtkWidget* radio = gtk_radio_button_new_with_mnemonic_from_widget(group, label.c_str());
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
      mode(Canvas::Compare::kOriginal, mnemonics.mark(_("_Before")),
           _("Show the picture as it is")),
      mode(Canvas::Compare::kSplit, _("Split"), _("Show both, with a divider that you can drag")),
      mode(Canvas::Compare::kResult, mnemonics.mark(_("Af_ter")), _("Show what OK will give")),
  });
}

void Preview::follow_model() {
  const Drawable drawable = model_.host().drawable(model_.choices());
  std::optional<Canvas::Shape> shape;
  if (const auto chosen = pipeline::shape_of(model_.settings()); chosen && model_.applies("size")) {
    shape = {*chosen, drawable.seen};
  }
  canvas_.set_image(drawable.scene.photo.extent.size());
  canvas_.show_handles(shape);
  canvas_.allow_picking(model_.applies("focus"));
  gtk_widget_set_sensitive(focus_toggle_, model_.sharp() != Sharp::kNothing);
  notice_.hide();
  update();
}

void Preview::reshape(const depth::FocusShape& shape) {
  const depth::FocusShape before = pipeline::shape_of(model_.settings()).value_or(shape);
  model_.edit([&](Choices& choices) {
    const auto take = [&](const char* name, double depth::FocusShape::*member) {
      if (shape.*member == before.*member) return;
      const settings::Declaration& setting = settings::declaration(name);
      choices.settings.set_number(name, std::clamp(rounded(shape.*member, setting.slider.digits),
                                                   setting.least, setting.most));
    };
    take("center-x", &depth::FocusShape::center_x);
    take("center-y", &depth::FocusShape::center_y);
    take("size", &depth::FocusShape::size);
    take("stretch", &depth::FocusShape::stretch);
    take("angle", &depth::FocusShape::angle);
    take("falloff", &depth::FocusShape::falloff);
  });
}

void Preview::update() {
  const Viewport& viewport = canvas_.viewport();
  if (viewport.window() == Size{1, 1}) return;  // Not laid out yet.
  gtk_label_set_text(GTK_LABEL(zoom_label_), message("%.0f%%", 100 * viewport.scale()).c_str());
  rendering_ = true;
  show_activity();
  const Framing framing{viewport.grid(), viewport.visible(),
                        gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(focus_toggle_)) != 0};
  Choices choices = model_.choices();
  if (choices.finds_depth() && !choices.found) choices.settings.set_number("radius", 0);
  thread_.submit([this, choices, framing, request = ++requests_] {
    thread_.reply([this, request, complete = render(choices, framing, request)] {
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

bool Preview::render(const Choices& choices, const Framing& framing, int request) {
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
    if (exact) return true;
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
