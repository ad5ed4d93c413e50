#include "ui/preview/preview.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <chrono>
#include <exception>
#include <string>
#include <utility>

#include "base/message.h"
#include "settings/declarations.h"
#include "settings/focus.h"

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
      canvas_(size_of(model.host().subject.pixels),
              {.moved = [this] { update(); },
               .picked = [this](Point share) { focus_on(share); },
               .reshaped = [this](const depth::FocusShape& shape) { reshape(shape); }}),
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

  model_.observe([this] { follow_model(); });
}

void Preview::run(Errand errand) {
  ++errands_;
  show_activity();
  thread_.enqueue([this, errand = std::move(errand)] {
    std::function<void()> outcome;
    try {
      outcome = errand();
    } catch (const std::exception& error) {
      outcome = [this, text = std::string(error.what())] { notice_.show(text); };
    }
    thread_.reply([this, outcome] {
      outcome();
      --errands_;
      show_activity();
    });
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
  const Host& host = model_.host();
  const Choices& choices = model_.choices();
  const Subject& subject = subject_for(host, choices);
  std::optional<Canvas::Shape> shape;
  if (model_.applies("size")) {
    shape = {shape_of(choices.settings), seen_area(order_for(host, choices))};
  }
  canvas_.set_image(size_of(subject.pixels));
  canvas_.show_handles(shape);
  canvas_.allow_picking(model_.applies("focus"));
  gtk_widget_set_sensitive(tint_, model_.sharp() != Sharp::kNothing);
  notice_.hide();
  update();
}

void Preview::focus_on(Point share) {
  run([this, share, choices = model_.choices()] {
    const Order order = order_for(model_.host(), choices);
    return [this, focus = focus_at(order.settings, order.depth, share)] {
      model_.set_number("focus", focus);
    };
  });
}

void Preview::reshape(const depth::FocusShape& shape) {
  const depth::FocusShape before = shape_of(model_.settings());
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
  const View view{viewport.grid(), viewport.visible(),
                  gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(tint_)) != 0};
  thread_.submit([this, choices = model_.choices(), view, request = ++requests_] {
    thread_.reply([this, request, complete = render(choices, view, request)] {
      if (request != requests_) return;
      if (!complete) return update();
      rendering_ = false;
      show_activity();
    });
  });
}

void Preview::show_activity() {
  const bool busy = rendering_ || errands_ > 0;
  g_object_set(spinner_, "active", busy, nullptr);
  if (!busy) gtk_label_set_text(GTK_LABEL(status_), "");
}

bool Preview::render(const Choices& choices, const View& view, int request) {
  const auto show = [this](Frame frame) {
    thread_.reply([this, frame = std::move(frame)]() mutable {
      if (!frame.exact) gtk_label_set_text(GTK_LABEL(status_), _("Refining…"));
      canvas_.show(std::move(frame));
    });
  };
  try {
    const Order order = order_for(model_.host(), choices);
    // Even a stale sketch is shown: while a slider moves, every sketch is stale when it is done.
    Frame sketch = renderer_.sketch(order, view);
    const bool exact = sketch.exact;
    show(std::move(sketch));
    if (exact) return true;
    if (thread_.superseded(kPause)) return false;
    auto frame = renderer_.exact(order, view, [this] { return !thread_.superseded(); });
    if (!frame) return false;
    show(std::move(*frame));
  } catch (const std::exception& error) {
    thread_.reply([this, request, text = std::string(error.what())] {
      if (request == requests_) notice_.show(text);
    });
  }
  return true;
}

}  // namespace phasor::ui
