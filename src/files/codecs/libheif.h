// What reading and writing HEIC and AVIF share.
#pragma once

#include <libheif/heif.h>

#include <memory>

#include "base/owners.h"
#include "files/core/layout.h"

namespace phasor::files::heif {

using Context = std::unique_ptr<heif_context, FreeWith<heif_context_free>>;
using Handle = std::unique_ptr<heif_image_handle, FreeWith<heif_image_handle_release>>;
using Image = std::unique_ptr<heif_image, FreeWith<heif_image_release>>;
using Nclx = std::unique_ptr<heif_color_profile_nclx, FreeWith<heif_nclx_color_profile_free>>;

void load_codecs();

bool libheif_is_before(int minor_version);

/// Throws unless all went well. `otherwise` throws for the failures that have no plainer cause.
void check(const heif_error& error, void (*otherwise)());

/// For RGB.
heif_chroma chroma_of(const Layout& layout);

}  // namespace phasor::files::heif
