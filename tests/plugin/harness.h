// The tests run inside GIMP, as a plug-in of their own, and call Phasor's as any script would.
// This is what they need from each version of libgimp beyond plugin/adapter.h.
#pragma once

#include <string>
#include <vector>

#include "plugin/adapter.h"
#include "plugin/procedure.h"
#include "tests/ui/pictures.h"

namespace phasor::plugin {

inline constexpr char kTestProcedure[] = "phasor-run-tests";

/// Runs GoogleTest, and creates the file that $PHASOR_PASSED names if tests ran and all passed.
void run_tests();

/// Arguments that are left out have their defaults.
Outcome call(Item drawable, const ui::Values& values, Item depth_map = kNoItem,
             GimpRunMode mode = GIMP_RUN_NONINTERACTIVE);

/// Those after the run mode, the image and the drawable, as GIMP knows them.
std::vector<std::string> argument_names();

/// Every depth that GIMP offers, linear and not.
std::vector<GimpPrecision> precisions();

}  // namespace phasor::plugin
