#include "files/depth/formats.h"

#include <glib/gi18n-lib.h>

#include <cmath>

#include "base/owners.h"

namespace phasor::files::embedded {
namespace {

/// A library's message may quote the file's bytes.
std::string one_line(const char* cause) {
  const Owned<char> line(g_utf8_make_valid(cause, -1));
  g_strdelimit(line.get(), "\n\r\t\x1b", ' ');
  return g_strstrip(line.get());
}

}  // namespace

void throw_damaged(const char* cause) {
  throw DepthError(message(_("the depth map is damaged (%s)"), one_line(cause).c_str()));
}

void throw_unreadable(const char* cause) {
  throw DepthError(message(_("the file is damaged (%s)"), one_line(cause).c_str()));
}

void check_size(std::int64_t width, std::int64_t height, int megapixels) {
  if (width <= 0 || height <= 0) throw_damaged(_("it has no pixels"));
  if (width > megapixels * std::int64_t{1'000'000} / height) {
    throw DepthError(message(_("the depth map has more than %d megapixels"), megapixels));
  }
}

void distances_to_depths(std::span<float> values, double nearest, double farthest) {
  // (1/z - 1/farthest) / (1/nearest - 1/farthest), simplified. Without a range, depth falls evenly.
  const double ratio = farthest / nearest;
  const double stretch = nearest > 0 && ratio > 1 && std::isfinite(ratio) ? ratio - 1 : 0;
  for (float& value : values) value = static_cast<float>((1 - value) / (1 + stretch * value));
}

}  // namespace phasor::files::embedded
