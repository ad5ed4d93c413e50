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
    if (call.output != ui::Output::kEffect && gimp_item_is_group(drawable)) {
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

void show_warnings(std::vector<pipeline::Note> notes) {
  std::erase_if(notes, [](const pipeline::Note& note) { return !note.is_warning; });
  show(notes);
  gimp_displays_flush();
}

void repeat(Item drawable) {
  const LastValues last = last_values(drawable);
  Call call = call_for(drawable, last, std::nullopt);
  call.request.follow_the_photo(last.is_for_this_image ? settings::Names{"focus", "depth-refine"}
                                                       : settings::Names{"focus"});
  show_warnings(apply(drawable, call).notes);
}

/// The user can go on working in GIMP while the dialog is open. If that spoils what they chose, the
/// dialog returns and says why. Returns false if they cancelled.
bool ask_and_apply(Item drawable) {
  std::optional<LastValues> chosen;
  for (std::string notice;;) {
    Question question(drawable);
    chosen = question.ask(chosen, notice);
    if (!chosen) return false;
    remember(question.target().image(), *chosen);
    keep_strokes(question.target(), chosen->strokes);
    try {
      show_warnings(question.apply(*chosen));
      keep_strokes(question.target(), nullptr);
      return true;
    } catch (const Error& error) {
      notice = error.what();
    }
    // It may no longer fit.
    if (chosen->depth.kind == DepthSource::Kind::kNone) chosen->depth.found = nullptr;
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
      repeat(drawable);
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
