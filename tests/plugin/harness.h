// The tests and the benchmark run inside GIMP, as a plug-in of their own, and call Phasor's as any
// script would. This is what they need from each version of libgimp beyond plugin/adapter.h.
#pragma once

#include <string>
#include <vector>

#include "plugin/adapter.h"
#include "plugin/run.h"
#include "tests/ui/pictures.h"

namespace phasor::plugin {

inline constexpr const char* kTestProcedure = "phasor-run-tests";

/// What the program does inside GIMP. Returns whether all went well.
bool run_inside_gimp();

/// Calls that, and creates the file that $PHASOR_PASSED names if it returns true.
void run_and_report();

/// Arguments that are left out have their defaults.
Outcome call(const char* procedure, Item drawable, const ui::Values& values,
             Item depth_map = kNoItem, GimpRunMode mode = GIMP_RUN_NONINTERACTIVE);

/// Settings as plug-in-phasor-blur takes them.
std::string lines_of(const ui::Values& settings);

/// The arguments after the run mode, the image and the drawable, as GIMP knows them. Each is its
/// type and its name: "real radius".
std::vector<std::string> signature(const char* procedure);

/// Every depth that GIMP offers, linear and not.
std::vector<GimpPrecision> precisions();

/// Neither is in the image yet.
Item new_group(Image image);
Item new_text_layer(Image image, const char* text);

/// As XCF, or as whatever else the name says.
void save(Image image, const char* path);

inline Image load(const std::string& path) {
  const Image image = load_image(Ref<GFile>(g_file_new_for_path(path.c_str())).get());
  gimp_image_clean_all(image);
  return image;
}

/// Whether the GIMP that runs is of that series, such as "3.0".
bool gimp_is(const std::string& series);

}  // namespace phasor::plugin
