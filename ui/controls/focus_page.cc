#include "ui/controls/focus_page.h"

#include <glib/gi18n-lib.h>

#include <array>

#include "ui/controls/matte_list.h"
#include "ui/controls/model_list.h"
#include "ui/controls/search_status.h"

namespace phasor::ui {
namespace {

struct Answer {
  Sharp sharp;
  const char* label;
  const char* hint;
};

std::array<Answer, 6> answers() {
  return {{
      {Sharp::kSubject, _("Sub_ject"),
       _("Phasor finds the depth and the subject. Click the preview to choose another.")},
      {Sharp::kNothing, _("Not_hing"),
       _("The whole picture is blurred evenly, or only the selection if there is one.")},
      {Sharp::kSelection, _("_Selection"),
       _("What you selected stays sharp, and all around it is blurred.")},
      {Sharp::kBand, _("B_and"),
       _("A band stays sharp, as in a miniature. Drag its handles in the preview.")},
      {Sharp::kEllipse, _("Ell_ipse"),
       _("An ellipse stays sharp. Drag its handles in the preview.")},
      {Sharp::kDepthMap, _("_Depth map"),
       _("The blur follows distance. Click the preview to focus.")},
  }};
}

GtkWidget* new_answers(Model& model, Mnemonics& mnemonics, DepthMapList& maps) {
  GtkWidget* row = linked({});
  GtkRadioButton* group = nullptr;
  for (const Answer& answer : answers()) {
    GtkWidget* radio =
        gtk_radio_button_new_with_mnemonic_from_widget(group, mnemonics.mark(answer.label).c_str());
    group = GTK_RADIO_BUTTON(radio);
    g_object_set(radio, "draw-indicator", FALSE, "hexpand", TRUE, "tooltip-text", answer.hint,
                 nullptr);
    gtk_container_add(GTK_CONTAINER(row), radio);
    GtkToggleButton* toggle = GTK_TOGGLE_BUTTON(radio);
    connect(toggle, "toggled", [toggle, sharp = answer.sharp, &model, &maps] {
      if (!gtk_toggle_button_get_active(toggle) || sharp == model.sharp()) return;
      if (sharp == Sharp::kDepthMap) return maps.resume();
      model.keep_sharp(sharp);
    });
    model.observe([toggle, sharp = answer.sharp, &model] {
      if (model.sharp() == sharp) gtk_toggle_button_set_active(toggle, TRUE);
    });
  }
  return row;
}

GtkWidget* new_hint(Model& model) {
  GtkWidget* hint = paragraph();
  add_class(hint, GTK_STYLE_CLASS_DIM_LABEL);
  g_object_set(hint, "margin-top", 2, "margin-bottom", 4, nullptr);
  model.observe([hint, &model] {
    for (const Answer& answer : answers()) {
      if (answer.sharp == model.sharp()) gtk_label_set_text(GTK_LABEL(hint), answer.hint);
    }
    if (model.sharp() == Sharp::kNothing && model.choices().has_matte())
      gtk_label_set_text(GTK_LABEL(hint), _("Only the matte's subject stays sharp."));
  });
  return hint;
}

}  // namespace

void add_focus_controls(Form& form, Model& model, DepthSearch& search, DepthMapList& maps) {
  GtkWidget* question = paragraph();
  gtk_label_set_text(GTK_LABEL(question), _("What stays sharp?"));
  form.add_wide(question);
  form.add_wide(new_answers(model, form.mnemonics(), maps));
  add_search_status(form, model, search, new_hint(model));
  form.add("depth-source");
  add_model_list(form, model);
  maps.add_list_to(form);
  form.add_all({"auto-focus", "focus", "focus-range", "auto-matte"});
  add_matte_list(form, model);
  form.add_all({"depth-refine", "depth-units", "invert-depth"});
  maps.add_report_to(form);
  form.add_all({"size", "stretch", "falloff", "angle", "center-x", "center-y"});
}

}  // namespace phasor::ui
