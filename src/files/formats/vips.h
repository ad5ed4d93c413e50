// libvips as a decoder and an encoder of rows.
#pragma once

#define VIPS_DISABLE_COMPAT  // It has macros with names such as Rect.
#include <vips/vips.h>

#include <functional>
#include <string>
#include <string_view>

#include "files/picture.h"

namespace phasor::files::vips {

using Image = Ref<VipsImage>;

struct Loader {
  const char* name;  ///< Such as "jpegload_source". No file gets to choose its loader.
  /// Sees the image with its header read, and may throw Error, or return one made from it.
  std::function<Image(Image)> prepare = {};
};

/// A picture with the size, samples, profile and orientation that libvips finds. It takes a band
/// beyond the colours for alpha. Throws Error.
Picture open(const Contents& contents, const Loader& loader);

/// The result of an operation that takes one image and gives one. Throws Error.
template <typename Operation, typename... Arguments>
Image apply(const Operation& operation, const Image& image, Arguments... arguments) {
  VipsImage* result = nullptr;
  if (operation(image.get(), &result, arguments..., nullptr) != 0) throw Error(vips_error_buffer());
  return Image(result);
}

/// Encodes the picture's rows, and no metadata but its resolution. `options` are in libvips's
/// notation, as in "Q=95". `write` takes the bytes, and returns false to give up; this then returns
/// as if all were done. Throws Error, or what the rows throw.
void encode(const Picture& picture, const char* saver, const std::string& options,
            const std::function<bool(std::string_view)>& write);

/// Encodes to a file, and puts `insert` after the encoder's first `place` bytes.
void save(const Picture& picture, const char* saver, const std::string& options, const path& file,
          std::size_t place, const std::string& insert);

}  // namespace phasor::files::vips
