// What an OpenEXR picture passes on to an OpenEXR result.
#pragma once

#include <ImfHeader.h>
#include <ImfMultiPartInputFile.h>

#include <memory>
#include <string>
#include <vector>

#include "files/file.h"

namespace phasor::files {

/// Where in which file the picture is. All else in that file is copied.
struct ExrOrigin {
  path file;
  int part = 0;
  /// The picture's channels in the order of its layout. For luminance and chroma, R, G and B.
  std::vector<std::string> channels = {};
  bool has_chroma = false;

  /// Throws what OpenEXR throws.
  std::unique_ptr<Imf::MultiPartInputFile> open() const;
};

/// Lets OpenEXR compress and decompress on all cores.
void start_exr_threads();

/// The cause in one of OpenEXR's messages, without the file's name.
std::string exr_cause(const std::exception& error);

}  // namespace phasor::files
