// One call of a procedure, in any of GIMP's run modes.
#pragma once

#include <functional>
#include <string>

#include "plugin/adapter.h"
#include "plugin/procedures.h"

namespace phasor::plugin {

struct Outcome {
  GimpPDBStatusType status;
  std::string message = {};
};

/// Where the translations are: in "locale" beside the executable, or else with GIMP's own.
std::string catalogue_folder();

/// Calls `read_arguments` only in the non-interactive mode; it may throw Error.
/// Unless the outcome is success, the image is as it was.
Outcome run(const Procedure& procedure, GimpRunMode mode, Item drawable,
            const std::function<Arguments()>& read_arguments);

}  // namespace phasor::plugin
