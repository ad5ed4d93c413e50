#include "engine/depth/layer_blurs.h"

#include <algorithm>
#include <cmath>

namespace phasor::depth {

lens::Lens LayerBlurs::lens_at(double radius, int pitch) const {
  // Averaging squares, integrating the kernel over them and interpolating blur with variances of
  // 1/12, 1/12 and 1/4. A disc's own is a quarter of its radius squared, so it shrinks to match.
  constexpr double kResampling = 4 * 0.4;
  lens::Lens lens = lens_;
  lens.radius = radius / pitch;
  if (pitch > 1) lens.radius = std::sqrt(std::max(lens.radius * lens.radius - kResampling, 0.0));
  return lens;
}

SharedBlur LayerBlurs::for_layer(float defocus, int pitch) const {
  return get(defocus, pitch, Content::kLayer);
}

SharedBlur LayerBlurs::for_glints(float defocus) const { return get(defocus, 1, Content::kLights); }

SharedBlur LayerBlurs::get(float defocus, int pitch, Content content) const {
  constexpr std::size_t kMostKept = 512;
  const std::scoped_lock lock(mutex_);
  if (blurs_.size() > kMostKept) blurs_.clear();
  SharedBlur& blur = blurs_[{defocus, pitch, content}];
  if (!blur) {
    lens::Lens lens = lens_at(std::abs(defocus), pitch);
    // A layer's patches are too small for a transform to pay, unless the kernel is large.
    const Size margin = lens.margin();
    if (!lens.route && margin.x + margin.y <= (lens.is_separable() ? 32 : 18))
      lens.route = lens.is_separable() ? convolution::Route::kPasses : convolution::Route::kTable;
    blur = std::make_shared<lens::PlaneBlur>(
        lens, extent_.cells(pitch), defocus > 0 ? lens::Side::kInFront : lens::Side::kBehind,
        content);
  }
  return blur;
}

}  // namespace phasor::depth
