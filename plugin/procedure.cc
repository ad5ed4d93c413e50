#include "plugin/procedure.h"

#include <exception>
#include <string>

#include "plugin/apply.h"
#include "plugin/color.h"
#include "plugin/last_values.h"
#include "plugin/target.h"
#include "settings/error.h"
#include "settings/operations.h"
#include "ui/dialog.h"

namespace phasor::plugin {
namespace {

using settings::Error;

/// The caller's mistake, as opposed to something that went wrong.
struct CallingError : Error {
  using Error::Error;
};

Arguments checked_arguments(Item drawable, const std::function<Arguments()>& read_arguments) {
  const auto refuse = [](const char* argument, const char* cause) {
    throw Error(settings::message("%s: %s", argument, cause));
  };
  try {
    Arguments arguments = read_arguments();
    arguments.settings.validate();
    if (arguments.keep_selection_sharp && arguments.depth_map != kNoItem) {
      refuse(kKeepSharp.name, _("it cannot be combined with a depth map"));
    }
    if (arguments.keep_selection_sharp && gimp_selection_is_empty(gimp_item_get_image(drawable))) {
      refuse(kKeepSharp.name, _("nothing is selected"));
    }
    if (gimp_item_is_group(drawable))
      refuse("drawable", _("a layer group has no pixels to change"));
    return arguments;
  } catch (const Error& error) {
    throw CallingError(error.what());
  }
}

void check_drawable(Item drawable) {
  if (drawable == kNoItem) throw CallingError(_("drawable: give one layer, mask or channel"));
  if (!gimp_item_is_valid(drawable)) throw Error(_("The layer is no longer there."));
  if (gimp_drawable_is_indexed(drawable)) {
    throw CallingError(_("drawable: an indexed image cannot be blurred; convert it to RGB"));
  }
  if (gimp_item_get_lock_content(drawable)) throw Error(_("The layer's pixels are locked."));
}

void run_scripted(Item drawable, const Arguments& arguments) {
  Target target(drawable);
  GeglBuffer* depth = arguments.keep_selection_sharp ? target.subject().selection : nullptr;
  if (arguments.depth_map != kNoItem) depth = target.open_depth_map(arguments.depth_map);
  merge(drawable, ui::make_job(target.subject(), arguments.settings, depth));
}

/// What the dialog offers for a drawable, as it is now.
ui::Host host_for(Item drawable, Target& target) {
  const bool has_pixels = !gimp_item_is_group(drawable);
  if (!has_pixels && !takes_effects(drawable)) {
    throw Error(_("A layer group has no pixels to change. Choose one of its layers."));
  }
  const ui::Subject& subject = target.subject();
  if (subject.selection != nullptr && gegl_rectangle_is_empty(&subject.selected)) {
    throw Error(_("The selection lies outside the layer, so there is nothing to blur."));
  }
  const std::string name = Owned<char>(gimp_item_get_name(drawable)).get();
  if (!has_pixels) return {name, subject, {}, ui::Output::kEffect};
  return {name, subject, target.open_depth_maps(),
          takes_effects(drawable) ? ui::Output::kEither : ui::Output::kMerged};
}

/// Lets the user change the last values. Returns false if they cancelled.
bool ask_user(Item drawable) {
  Target target(drawable);
  ui::Host host = host_for(drawable, target);
  start_gtk();
  host.to_screen = screen_transform(drawable);
  host.adopt = keep_above_gimp;
  const auto choices = ui::run_dialog(host, last_values(target, host.depth_maps));
  if (choices) remember(target, *choices, ui::job_for(host, *choices).depth);
  return choices.has_value();
}

/// Reads the drawable afresh, because the user can go on working in GIMP while the dialog is open.
void apply_last_values(Item drawable) {
  check_drawable(drawable);
  Target target(drawable);
  const ui::Host host = host_for(drawable, target);
  const ui::Job job = ui::job_for(host, last_values(target, host.depth_maps));
  if (job.as_effect) {
    add_effect(drawable, job.settings);
  } else {
    merge(drawable, job);
  }
  gimp_displays_flush();
}

}  // namespace

void start() {
  settings::bind_translations();
  gegl_init(nullptr, nullptr);
}

Outcome run(GimpRunMode mode, Item drawable, const std::function<Arguments()>& read_arguments) {
  try {
    settings::require_operation(settings::kBokeh);
    check_drawable(drawable);
    if (mode == GIMP_RUN_NONINTERACTIVE) {
      run_scripted(drawable, checked_arguments(drawable, read_arguments));
    } else {
      if (mode == GIMP_RUN_INTERACTIVE && !ask_user(drawable)) return {GIMP_PDB_CANCEL};
      apply_last_values(drawable);
    }
    return {GIMP_PDB_SUCCESS};
  } catch (const CallingError& error) {
    return {GIMP_PDB_CALLING_ERROR, error.what()};
  } catch (const std::exception& error) {
    return {GIMP_PDB_EXECUTION_ERROR, error.what()};
  }
}

}  // namespace phasor::plugin
