#include "ui/controls/focus_page.h"

#include <glib/gi18n-lib.h>

#include <array>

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
      {Sharp::kNothing, _("Not_hing"), _("The picture is blurred evenly.")},
      {Sharp::kSelection, _("_Selection"),
       _("What you selected stays sharp, and all around it is blurred. Press Band to keep the "
         "ground at its feet sharp too.")},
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
  for (const Answer& answer : answers()) {
    GtkToggleButton* toggle = add_radio(row, mnemonics.mark(answer.label), answer.hint);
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
  GtkWidget* hint = dim_paragraph();
  model.observe([hint, &model] {
    for (const Answer& answer : answers()) {
      if (answer.sharp == model.sharp()) gtk_label_set_text(GTK_LABEL(hint), answer.hint);
    }
    if (model.sharp() == Sharp::kNothing && model.choices().has_matte())
      gtk_label_set_text(GTK_LABEL(hint), _("Only the matte's subject stays sharp."));
  });
  return hint;
}

void add_selection_switches(Form& form, Model& model) {
  form.add_switch(_("Keep the selection sharp too"),
                  _("What you selected stays sharp, besides the shape"),
                  &Choices::keep_selection_sharp,
                  [&model] { return model.has_selection() && model.applies("size"); });
  form.add_switch(
      _("Blur only within the selection"), _("Leave all that is not selected as it is"),
      &Choices::ignores_selection,
      [&model] { return model.has_selection() && !model.choices().selects_subject(); }, true);
  form.add_switch(_("Use the selection as it is now"),
                  _("In place of the one that this blur was made with"),
                  &Choices::takes_new_selection, [&model] {
                    const Choices& choices = model.choices();
                    return model.host().selection && model.host().kept_selection &&
                           (choices.selects_subject() || !choices.ignores_selection);
                  });
}

}  // namespace

void add_focus_controls(Form& form, Model& model, DepthSearch& search, DepthMapList& maps,
                        const ZoneView& zone) {
  GtkWidget* question = paragraph();
  gtk_label_set_text(GTK_LABEL(question), _("What stays sharp?"));
  form.add_wide(question);
  form.add_wide(new_answers(model, form.mnemonics(), maps));
  add_search_status(form, model, search, new_hint(model));
  maps.add_list_to(form);
  form.add_wide(zone.widget(), [&model] { return model.applies("focus"); });
  form.add_all({"auto-focus", "focus", "focus-range", "near-blur", "auto-matte"});
  add_selection_switches(form, model);
  maps.add_report_to(form);
  form.add_all({"size", "stretch", "falloff", "angle", "center-x", "center-y"});
}

}  // namespace phasor::ui
