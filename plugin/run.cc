#include "plugin/run.h"

#include <exception>
#include <optional>
#include <vector>

#include "plugin/apply.h"
#include "plugin/ask.h"
#include "plugin/last_values.h"
#include "plugin/target.h"

namespace phasor::plugin {
namespace {

/// The caller's mistake, as opposed to something that went wrong.
struct CallingError : Error {
  using Error::Error;
};

/// The plug-in uses GEGL's buffers but none of its operations, which are slow to load.
void start_gegl() {
  g_setenv("GEGL_PATH", "", TRUE);
  gegl_init(nullptr, nullptr);
}

void check_drawable(Item drawable) {
  if (drawable == kNoItem) throw CallingError(_("drawable: give one layer, mask or channel"));
  if (gimp_item_is_valid(drawable) && gimp_drawable_is_indexed(drawable)) {
    throw CallingError(_("drawable: an indexed image cannot be blurred; convert it to RGB"));
  }
  check_changeable(drawable);
}

Call read_call(const Procedure& procedure, Item drawable,
               const std::function<Arguments()>& read_arguments) {
  try {
    Call call = procedure.read(read_arguments(), drawable);
    if (!call.as_effect && gimp_item_is_group(drawable)) {
      throw Error(_("drawable: a layer group has no pixels to change"));
    }
    return call;
  } catch (const Error& error) {
    throw CallingError(error.what());
  }
}

/// As one message, since GIMP may open a window for each.
void show(const std::vector<pipeline::Note>& notes) {
  std::string lines;
  for (const pipeline::Note& note : notes) lines += (lines.empty() ? "" : "\n") + note.text;
  if (!lines.empty()) gimp_message(lines.c_str());
}

/// The dialog has settled the settings, and shown the notes. But a depth that is to be found anew
/// has its own subject.
void apply_choices(Item drawable, const LastValues& chosen) {
  Call call = {.request = {chosen.settings}, .depth = chosen.depth, .matte = chosen.matte};
  call.as_effect = ways_to_blur(drawable).makes_effect(call.needs_map(), chosen.merge);
  const bool finds_anew = chosen.depth.kind == DepthSource::Kind::kNone && !chosen.depth.found &&
                          chosen.depth.is_map(chosen.settings);
  if (finds_anew) call.request.follow_the_photo({"focus"});
  std::vector<pipeline::Note> notes = apply(drawable, call).notes;
  std::erase_if(notes, [=](const pipeline::Note& note) { return !finds_anew || !note.is_warning; });
  show(notes);
  gimp_displays_flush();
}

/// The user can go on working in GIMP while the dialog is open. If that spoils what they chose, the
/// dialog returns and says why. Returns false if they cancelled.
bool ask_and_apply(Item drawable) {
  for (std::string notice;;) {
    const Target target(drawable);
    const std::optional<LastValues> chosen = ask(target, last_values(drawable), notice);
    if (!chosen) return false;
    remember(target.image(), *chosen);
    try {
      target.check_unchanged();
      apply_choices(drawable, *chosen);
      return true;
    } catch (const Error& error) {
      notice = error.what();
    }
    try {
      check_drawable(drawable);
    } catch (const Error& error) {
      throw Error(message(_("%s Your settings are kept for the next time."), error.what()));
    }
  }
}

}  // namespace

std::string catalogue_folder() {
  const Owned<char> own(g_path_get_dirname(gimp_get_progname()));
  const Owned<char> beside(g_build_filename(own.get(), "locale", nullptr));
  return g_file_test(beside.get(), G_FILE_TEST_IS_DIR) ? beside.get() : gimp_locale_directory();
}

Outcome run(const Procedure& procedure, GimpRunMode mode, Item drawable,
            const std::function<Arguments()>& read_arguments) {
  try {
    start_gegl();
    take_over_errors();
    check_drawable(drawable);
    if (mode == GIMP_RUN_NONINTERACTIVE) {
      show(apply(drawable, read_call(procedure, drawable, read_arguments)).notes);
    } else if (mode == GIMP_RUN_WITH_LAST_VALS) {
      apply_choices(drawable, last_values(drawable));
    } else if (!ask_and_apply(drawable)) {
      return {GIMP_PDB_CANCEL};
    }
    return {GIMP_PDB_SUCCESS};
  } catch (const CallingError& error) {
    return {GIMP_PDB_CALLING_ERROR, error.what()};
  } catch (const std::exception& error) {
    return {GIMP_PDB_EXECUTION_ERROR, error.what()};
  }
}

}  // namespace phasor::plugin
