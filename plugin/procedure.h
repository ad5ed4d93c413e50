// plug-in-phasor-bokeh, as both versions of GIMP describe and run it.
//
// After the run mode, the image and the drawable, its arguments are the operations' properties in
// their order, then kDepthMap and kKeepSharp. Scripts rely on that order.
#pragma once

#include <glib/gi18n-lib.h>

#include <functional>
#include <string>

#include "plugin/adapter.h"
#include "settings/settings.h"

namespace phasor::plugin {

inline constexpr char kProcedure[] = "plug-in-phasor-bokeh";
inline constexpr const char* kMenuPath = "<Image>/Filters/Blur";
inline constexpr const char* kImageTypes = "RGB*, GRAY*";
inline constexpr const char* kAuthors = "The Phasor authors";
inline constexpr const char* kYear = "2026";

// To be translated where they are used.
inline constexpr const char* kMenuLabel = N_("P_hasor Lens Blur...");
inline constexpr const char* kBlurb = N_("Blur as a lens does, evenly or by distance");
inline constexpr const char* kHelp =
    N_("Turns points of light into discs, rings or ovals. With a depth map, or by keeping the "
       "selection sharp, it blurs by distance from the focus.");

struct ExtraArgument {
  const char* name;
  const char* label;
  const char* description;
};

inline constexpr ExtraArgument kDepthMap{
    "depth-map", N_("Depth map"),
    N_("A layer, mask or channel in which white is near, or none for an even blur")};
inline constexpr ExtraArgument kKeepSharp{
    "keep-selection-sharp", N_("Keep the selection sharp"),
    N_("Blur what is not selected, as if it lay behind the selection")};

struct Arguments {
  settings::Settings settings;
  Item depth_map = kNoItem;
  bool keep_selection_sharp = false;
};

struct Outcome {
  GimpPDBStatusType status;
  std::string message = {};
};

/// Call this first, whether GIMP wants the procedure described or run.
void start();

/// Calls `read_arguments` only in the non-interactive mode; it may throw settings::Error.
/// Unless the outcome is success, the image is as it was.
Outcome run(GimpRunMode mode, Item drawable, const std::function<Arguments()>& read_arguments);

}  // namespace phasor::plugin
