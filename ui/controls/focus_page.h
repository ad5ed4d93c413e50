// The one choice of what stays sharp, and the controls that go with the answer.
#pragma once

#include "ui/controls/depth_map_list.h"
#include "ui/controls/form.h"
#include "ui/controls/zone_view.h"
#include "ui/depth_search.h"
#include "ui/model.h"

namespace phasor::ui {

/// `form` should hide its idle rows.
void add_focus_controls(Form& form, Model& model, DepthSearch& search, DepthMapList& maps,
                        const ZoneView& zone);

}  // namespace phasor::ui
