#include "ui/controls/panel.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include "base/owners.h"
#include "kernel/outline.h"
#include "kernel/text.h"
#include "ui/controls/brush_page.h"
#include "ui/controls/focus_page.h"
#include "ui/controls/form.h"
#include "ui/controls/matte_list.h"
#include "ui/controls/model_list.h"

namespace phasor::ui {
namespace {

constexpr int kWidth = 430;
constexpr int kPageMargin = 8;
constexpr auto kMore = {"highlight-boost", "highlight-threshold", "border", "curve", "kernel"};

/// Fills the outline's text with one of a few paths, and names the one that is there.
GtkWidget* new_outline_list(Model& model) {
  static constexpr std::array<std::string_view, 3> kPaths{"", kernel::kHeart, kernel::kStar};
  constexpr const char* kDiamond = "M0 -3 L2 0 L0 3 L-2 0 Z";  // Something to start from.
  GtkComboBoxText* list = new_combo();
  for (const char* label : {_("None"), _("Heart"), _("Star"), _("SVG path")}) {
    gtk_combo_box_text_append_text(list, label);
  }
  GtkComboBox* combo = GTK_COMBO_BOX(list);
  connect(combo, "changed", [combo, &model] {
    const std::size_t row = gtk_combo_box_get_active(combo);
    model.set_text("outline", row < kPaths.size() ? kPaths[row] : kDiamond);
  });
  model.observe([combo, &model] {
    const std::string path = model.settings().text("outline");
    gtk_combo_box_set_active(
        combo, kernel::is_blank(path) ? 0 : std::ranges::find(kPaths, path) - kPaths.begin());
  });
  describe(GTK_WIDGET(list), _("Ready-made outline"), _("A shape for blurred lights"));
  return GTK_WIDGET(list);
}

/// A page scrolls only on a screen that is smaller than a laptop's, and then follows the keyboard.
GtkWidget* new_page(const Form& form) {
  GtkWidget* scroller = gtk_scrolled_window_new(nullptr, nullptr);
  g_object_set(scroller, "hscrollbar-policy", GTK_POLICY_NEVER, "overlay-scrolling", FALSE,
               nullptr);
  gtk_container_set_border_width(GTK_CONTAINER(form.widget()), kPageMargin);
  gtk_container_add(GTK_CONTAINER(scroller), form.widget());
  gtk_container_set_focus_vadjustment(
      GTK_CONTAINER(form.widget()),
      gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller)));
  return scroller;
}

/// What is set under More changes the picture from out of sight, so its tab gets a dot.
void mark_when_in_use(GtkWidget* tab, Model& model) {
  model.observe([tab, &model, plain = std::string(gtk_label_get_label(GTK_LABEL(tab)))] {
    const bool in_use = std::ranges::any_of(kMore, [&](const char* name) {
      return model.applies(name) && model.settings().text(name) != settings::Settings().text(name);
    });
    gtk_label_set_label(GTK_LABEL(tab), (in_use ? plain + " •" : plain).c_str());
  });
}

}  // namespace

Panel::Panel(Model& model, DepthSearch& search, Retoucher& retoucher, Mnemonics& mnemonics,
             const RunJob& run, Notice& notice)
    : presets_(model, notice), maps_(model, run, notice), zone_(model), disc_(model) {
  const auto tab = [&mnemonics](const char* label) {
    return gtk_label_new_with_mnemonic(mnemonics.mark(label).c_str());
  };
  // No letter is left for Depth.
  const std::array tabs{tab(_("_Focus")),    tab(_("_Touch up")), gtk_label_new(_("Depth")),
                        tab(_("Apert_ure")), tab(_("_Grain")),    tab(_("_More"))};
  const Ref<GtkSizeGroup> labels(gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL));

  Form front(model, mnemonics, labels.get());
  presets_.add_to(front);
  front.add_radius();
  front.add_quality();
  front.add("lamp-boost");
  // In line with the rows of the pages, which have a frame.
  g_object_set(front.widget(), "margin-start", kPageMargin + 1, "margin-end", kPageMargin + 1,
               nullptr);

  // Only one page shows at a time, so each may use the same keys.
  std::array keys{mnemonics, mnemonics, mnemonics, mnemonics, mnemonics, mnemonics};
  Form focus(model, keys[0], labels.get(), Form::Idle::kHidden);
  add_focus_controls(focus, model, search, maps_, zone_);

  Form brushes(model, keys[1], labels.get());
  add_brush_controls(brushes, model, retoucher);

  Form depth(model, keys[2], labels.get());
  depth.add("depth-source");
  add_model_list(depth, model);
  add_matte_list(depth, model);
  depth.add_all({"depth-refine", "depth-units", "depth-near", "depth-far", "invert-depth"});
  maps_.add_layer_button_to(depth);

  Form aperture(model, keys[3], labels.get());
  gtk_widget_set_margin_bottom(disc_.widget(), 4);
  aperture.add_wide(disc_.widget());
  aperture.add_all({"profile", "profile-amount", "blades", "blade-curvature"});
  aperture.add("outline", new_outline_list(model));
  aperture.add_all({"rotation", "aspect", "cat-eye", "fringe"});

  Form grain(model, keys[4], labels.get());
  grain.add_all({"match-grain", "grain", "grain-size", "grain-color", "seed"});

  Form more(model, keys[5], labels.get());
  more.add_all(kMore);
  mark_when_in_use(tabs.back(), model);

  GtkWidget* pages = gtk_notebook_new();
  for (auto label = tabs.begin();
       const Form* form : {&focus, &brushes, &depth, &aperture, &grain, &more}) {
    GtkWidget* page = new_page(*form);
    gtk_notebook_append_page(GTK_NOTEBOOK(pages), page, *label++);
    gtk_container_child_set(GTK_CONTAINER(pages), page, "tab-expand", TRUE, nullptr);
  }
  gtk_widget_set_vexpand(pages, TRUE);
  column_ = box(GTK_ORIENTATION_VERTICAL, 8, {front.widget(), pages});
  g_object_set(column_, "width-request", kWidth, "hexpand", FALSE, nullptr);
}

}  // namespace phasor::ui
