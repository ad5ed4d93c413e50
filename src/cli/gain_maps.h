// --gain-map: blurs the light that a photo's gain map records, in place of its plain picture.
#pragma once

#include <memory>

#include "cli/batch/strips.h"
#include "pipeline/resolve.h"

namespace phasor::cli {

enum class GainMapWish { kUnsaid, kIgnore, kUse };

Option gain_map_option();
/// Throws UsageError.
GainMapWish gain_map_wish(const Arguments& arguments);

/// Null unless there is a map to use. The job hears of one that is left out. `photo` was opened
/// from `stored`. Throws an Error that names the file.
std::unique_ptr<files::GainMap> open_gain_map(const files::StoredPicture& stored,
                                              const pipeline::PhotoFile& photo, GainMapWish wish,
                                              batch::Job& job);

/// Gives the scene's photo all its light, and takes the request's lamp boost away. Returns the
/// picture that its pixels are then like. Throws an Error that names the file.
files::Picture apply_gain_map(files::GainMap& map, pipeline::PhotoFile& photo,
                              pipeline::Request& request, batch::Job& job);

/// It shares the depth of `light`, so that both blurs agree on what is sharp.
batch::Rendering::Gains blur_of_gains(files::GainMap& map, pipeline::Parameters parameters,
                                      pipeline::Scene& light);

}  // namespace phasor::cli
