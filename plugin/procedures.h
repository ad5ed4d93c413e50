// The two procedures as scripts see them, in terms that both versions of GIMP can declare.
#pragma once

#include <glib/gi18n-lib.h>

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "plugin/adapter.h"
#include "plugin/apply.h"
#include "settings/declarations.h"

namespace phasor::plugin {

/// Has the menu entry. Its arguments are frozen: Script-Fu in GIMP 2.10 refuses too short a call.
inline constexpr const char* kBokehProcedure = "plug-in-phasor-bokeh";
/// Takes its settings and options as text, so that new ones need no new argument.
inline constexpr const char* kBlurProcedure = "plug-in-phasor-blur";

inline constexpr const char* kMenuPath = "<Image>/Filters/Blur";
inline constexpr const char* kImageTypes = "RGB*, GRAY*";
inline constexpr const char* kAuthors = "The Phasor authors";
inline constexpr const char* kYear = "2026";

/// The one argument that is a drawable, whatever type its declaration has.
inline constexpr std::string_view kDepthMap = "depth-map";

/// What a script has passed. A choice is a text, and a switch is a number.
struct Arguments {
  std::map<std::string, double> numbers;
  std::map<std::string, std::string> texts;
  Item depth_map = kNoItem;
};

struct Procedure {
  const char* name;
  // These three are translated where they are used.
  const char* menu_label;  ///< May be null.
  const char* blurb;
  const char* help;
  /// Those after the run mode, the image and the drawable.
  std::vector<settings::Declaration> arguments;
  /// Throws an Error that names the argument at fault.
  Call (*read)(const Arguments&, Item drawable);
};

std::span<const Procedure> procedures();

/// The procedure of that name, which must be one of the above.
const Procedure& procedure(std::string_view name);

}  // namespace phasor::plugin
