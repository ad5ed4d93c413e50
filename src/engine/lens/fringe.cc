#include "engine/lens/fringe.h"

#include <algorithm>
#include <utility>
#include <vector>

namespace phasor::lens {
namespace {

/// Converts a colour that is premultiplied by the alpha `from` to one premultiplied by another.
void change_alpha(const View& color, const ConstView& from, const ConstView& to) {
  constexpr float kMostGain = 4;  // In a ring's hole, `from` is too small to divide by.
  for (int y = color.rect.y.begin; y < color.rect.y.end; ++y) {
    for (int x = 0; x < color.rect.x.size(); ++x) {
      const float old = from.row(y)[x];
      color.row(y)[x] *= old > 0 ? std::clamp(to.row(y)[x] / old, 0.0F, kMostGain) : 0;
    }
  }
}

}  // namespace

std::vector<int> planes_in(Waveband waveband, const Source& source, int count) {
  const int alpha = color_count(source.model);
  std::vector<int> indices;
  for (int p = 0; p < count; ++p) {
    if (waveband == Waveband::kAll || p == alpha || waveband_of(p % (alpha + 1)) == waveband)
      indices.push_back(p);
  }
  return indices;
}

Planes blur_by_waveband(const Lens& lens, const Source& source, int count,
                        const WavebandBlur& blur) {
  const int alpha = color_count(source.model);
  Planes blurred(count);
  bool alpha_done = false;
  for (const Waveband waveband : lens.wavebands(alpha)) {
    const std::vector<int> indices = planes_in(waveband, source, count);
    Planes part = blur(waveband, indices);

    // A pixel has one alpha, which is the smaller disc's. Each waveband keeps the colour that its
    // own disc averages, so that a cut-out's outline is not tinged.
    const auto own_alpha = std::ranges::find(indices, alpha) - indices.begin();
    for (int i = 0; i < std::ssize(indices); ++i) {
      if (alpha_done && i == own_alpha) continue;
      if (alpha_done && !source.premultiplied)
        change_alpha(part[i].view(), part[own_alpha].view(), blurred[alpha].view());
      blurred[indices[i]] = std::move(part[i]);
    }
    alpha_done = alpha < count;
  }
  return blurred;
}

}  // namespace phasor::lens
