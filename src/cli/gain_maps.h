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
std::shared_ptr<files::GainMap> open_gain_map(const files::StoredPicture& stored,
                                              const pipeline::PhotoFile& photo, GainMapWish wish,
                                              batch::Job& job);

/// In the form that the job's format can hold. Throws an Error that names the file.
batch::Rendering blur_of_light(pipeline::PhotoFile photo,
                               const std::shared_ptr<files::GainMap>& map,
                               pipeline::Request request, batch::Job& job);

}  // namespace phasor::cli
