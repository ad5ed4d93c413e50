#include "cli/dithering.h"

#include <glib/gi18n-lib.h>

#include "cli/scene.h"

namespace phasor::cli {

Option no_dither_option() {
  return {"no-dither", "",
          _("Round an 8-bit result to the nearest level, which can leave bands in a blurred sky")};
}

int dither_cell(const files::Format& format, int quality) {
  // A codec drops fine detail that is under a level, and its decoder rounds what is left to bands
  // again. At last only the mean of each of its blocks comes through.
  constexpr int kLeastQualityWithinBlocks = 90;
  if (!format.is_lossy || quality == 100) return 1;
  return quality >= kLeastQualityWithinBlocks ? 4 : 8;
}

files::Dither dither_for(const pipeline::Parameters& parameters, pipeline::Scene& scene,
                         const files::Layout& photo, const files::Layout& result, int cell) {
  const double radius = parameters.lens.radius;
  if (result.sample != files::Sample::kU8 || radius == 0) return {};
  // Then a sharp pixel lies at a level, where dither does not move it.
  const bool is_stored_alike = photo.sample == result.sample && photo.model == result.model &&
                               photo.has_alpha == result.has_alpha;
  if (is_stored_alike || parameters.is_even()) return {cell};
  return {cell, [map = share_depth(parameters, scene), extent = scene.photo.extent,
                 focus = parameters.focus,
                 radius](const View& out) { read_defocus(map, extent, focus, radius, out); }};
}

}  // namespace phasor::cli
