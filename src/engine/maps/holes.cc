#include "engine/maps/holes.h"

#include <cmath>

namespace phasor::engine {
namespace {

/// Offers each short run of holes in a line the depth of its farther end. `wanted` is the part of
/// `line` for which `out` exists.
template <typename In, typename Out>
void fill_line(Range line, Range wanted, int longest, const In& in, const Out& out) {
  for (int i = line.begin; i < line.end; ++i) {
    if (!std::isnan(in(i))) continue;
    Range run = {i, i};
    while (run.end < line.end && std::isnan(in(run.end))) ++run.end;
    i = run.end;
    if (run.size() > longest) continue;
    // fmin() passes over NaN, which stands for the map's border.
    const float rim = std::fmin(run.begin > line.begin ? in(run.begin - 1) : NAN,
                                run.end < line.end ? in(run.end) : NAN);
    const Range part = run & wanted;
    for (int j = part.begin; j < part.end; ++j) out(j) = std::fmin(out(j), rim);
  }
}

}  // namespace

void fill_holes(const ConstView& depths, int longest, const View& out) {
  copy(depths, out);
  for (int y = out.rect.y.begin; y < out.rect.y.end; ++y) {
    fill_line(
        depths.rect.x, out.rect.x, longest, [&](int x) { return *depths.at(x, y); },
        [&](int x) -> float& { return *out.at(x, y); });
  }
  for (int x = out.rect.x.begin; x < out.rect.x.end; ++x) {
    fill_line(
        depths.rect.y, out.rect.y, longest, [&](int y) { return *depths.at(x, y); },
        [&](int y) -> float& { return *out.at(x, y); });
  }
  for (int y = out.rect.y.begin; y < out.rect.y.end; ++y) {
    std::replace_if(
        out.row(y), out.row(y) + out.rect.x.size(), [](float d) { return std::isnan(d); }, 0.0F);
  }
}

}  // namespace phasor::engine
