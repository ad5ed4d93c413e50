#include "engine/convolution/interpolate.h"

#include <vector>

#include "engine/convolution/resample.h"
#include "engine/simd/prefetch.h"
#include "image/plane.h"

namespace phasor::convolution {

void interpolate(const Grid& x, const Grid& y, std::span<const ConstView> samples,
                 const Rect& strip, int rows, const PieceWriter& write) {
  const int count = static_cast<int>(samples.size());
  const Filter across = x.interpolation(strip.x);
  const Filter down = y.interpolation(strip.y);
  const Range sample_rows = y.samples_for(strip.y);
  // Their rows are too short for the processor to see them coming.
  const Rect drawn_on = {sample_rows, x.samples_for(strip.x)};
  for (const ConstView& plane : samples) prefetch(plane.crop(drawn_on));
  Plane turned({sample_rows, strip.x});
  Planes upright = make_planes(count, {strip.x, sample_rows});
  for (int p = 0; p < count; ++p) {
    filter_rows(across, samples[p], turned.view());
    transpose(turned.view(), upright[p].view());
  }
  Planes scratch = make_planes(count, {strip.x, {0, rows}});
  std::vector<ConstView> piece(count);
  for (const Range piece_rows : cut(strip.y, rows)) {
    for (int p = 0; p < count; ++p) {
      const View plane = scratch[p].reuse_for({strip.x, piece_rows});
      filter_rows(down, upright[p].view(), plane);
      piece[p] = plane;
    }
    write(piece);
  }
}

}  // namespace phasor::convolution
