#include "ui/controls/brush_page.h"

#include <glib/gi18n-lib.h>

#include <array>

#include "ui/controls/slider.h"

namespace phasor::ui {
namespace {

using brush::Brush;
using brush::Tool;

struct ToolButton {
  Tool tool;
  const char* label;
  const char* hint;
};

GtkWidget* new_tools(Retoucher& retoucher, Mnemonics& mnemonics, GtkWidget* hint) {
  const std::array<ToolButton, 5> buttons = {{
      {Tool::kFocus, _("Focu_s brush"), _("Paint in the preview over what should be sharp.")},
      {Tool::kBlur, _("Blur brus_h"), _("Paint in the preview over what should be blurred.")},
      {Tool::kErase, _("Eraser"), _("Paint in the preview to take strokes away.")},
      {Tool::kAddDisc, _("Add a disc"), _("Click in the preview on a light that lacks its disc.")},
      {Tool::kRemoveDisc, _("Remove a disc"),
       _("Click in the preview on a disc that should not be there.")},
  }};
  GtkWidget* brushes = linked({});
  GtkWidget* discs = linked({});
  GtkRadioButton* first = nullptr;
  for (const ToolButton& button : buttons) {
    GtkToggleButton* toggle = add_radio(Brush{button.tool}.paints() ? brushes : discs,
                                        mnemonics.mark(button.label), button.hint);
    if (first == nullptr) {
      first = GTK_RADIO_BUTTON(toggle);
    } else {
      gtk_radio_button_join_group(GTK_RADIO_BUTTON(toggle), first);
    }
    connect(toggle, "toggled", [=, &retoucher] {
      if (gtk_toggle_button_get_active(toggle))
        retoucher.edit([=](Brush& brush) { brush.tool = button.tool; });
    });
    retoucher.observe([=, &retoucher] {
      if (retoucher.brush().tool == button.tool) gtk_label_set_text(GTK_LABEL(hint), button.hint);
    });
  }
  return box(GTK_ORIENTATION_VERTICAL, 4, {brushes, discs});
}

/// Shows a share as `scale` times that.
Slider add_brush_slider(Form& form, Retoucher& retoucher, const char* label, const char* tooltip,
                        double Brush::*share, double scale, const SliderRange& range) {
  Slider slider = new_slider(
      label, [=] { return range; }, [=, &retoucher] { return scale * retoucher.brush().*share; },
      [=, &retoucher](double value) {
        retoucher.edit([=](Brush& brush) { brush.*share = value / scale; });
      });
  retoucher.observe(slider.refresh);
  form.add(label, tooltip, slider.row, slider.number);
  return slider;
}

}  // namespace

void add_brush_controls(Form& form, Model& model, Retoucher& retoucher) {
  connect(form.widget(), "map", [&retoucher] { retoucher.set_active(true); });
  connect(form.widget(), "unmap", [&retoucher, page = form.widget()] {
    if (!gtk_widget_in_destruction(gtk_widget_get_toplevel(page))) retoucher.set_active(false);
  });

  GtkWidget* hint = dim_paragraph();
  form.add_wide(new_tools(retoucher, form.mnemonics(), hint));
  form.add_wide(hint);
  const double largest = 100 * Retoucher::kLargestBrush;
  const Slider size = add_brush_slider(
      form, retoucher, _("Brush size"),
      _("In percent of the picture's longer side. In the preview, [ and ] change it"), &Brush::size,
      100, {100 * Retoucher::kSmallestBrush, largest, {largest, 2, 0.1, 1, 1}});
  const Slider softness =
      add_brush_slider(form, retoucher, _("Softness"), _("How much of the brush fades out"),
                       &Brush::softness, 1, {0, 1, {}});
  const Slider amount = add_brush_slider(form, retoucher, _("Blur amount"),
                                         _("How much the Blur brush blurs: at first like the "
                                           "background, and at 1 like what is farthest"),
                                         &Brush::amount, 1, {0, 1, {}});
  model.observe_details(amount.refresh);

  GtkWidget* edges =
      gtk_check_button_new_with_mnemonic(form.mnemonics().mark(_("Stop at edges")).c_str());
  gtk_widget_set_tooltip_text(edges, _("Paint only on the thing that the brush's middle is on"));
  connect(edges, "toggled", [edges, &retoucher] {
    retoucher.edit([=](Brush& brush) {
      brush.stops_at_edges = gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(edges)) != FALSE;
    });
  });
  form.add_unlabelled(edges);
  retoucher.observe(
      [painting = std::array{size.row, softness.row, edges}, row = amount.row, &retoucher] {
        const Brush brush = retoucher.brush();
        for (GtkWidget* control : painting) gtk_widget_set_sensitive(control, brush.paints());
        gtk_widget_set_sensitive(row, brush.tool == Tool::kBlur);
      });

  GtkWidget* clear =
      button(_("Remove all strokes"),
             _("With the discs that were added or removed. Undo brings them back"),
             [&model] { model.edit([](Choices& choices) { choices.strokes = nullptr; }); });
  gtk_widget_set_halign(clear, GTK_ALIGN_END);
  form.add_wide(clear, [&model] { return model.choices().strokes != nullptr; });
  GtkWidget* keys = dim_paragraph();
  gtk_label_set_text(GTK_LABEL(keys),
                     _("The wheel zooms, and the middle or the right button moves the picture."));
  form.add_wide(keys);
}

}  // namespace phasor::ui
