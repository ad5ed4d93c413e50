// The lens at each layer's radius.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <tuple>
#include <utility>

#include "engine/lens/plane_blur.h"

namespace phasor::depth {

using SharedBlur = std::shared_ptr<const lens::PlaneBlur>;

/// Makes each blur on first use. Thread-safe.
class LayerBlurs {
 public:
  /// `extent` is that of the pictures that they will blur.
  LayerBlurs(lens::Lens lens, const Rect& extent) : lens_(std::move(lens)), extent_(extent) {}

  /// For samples that are `pitch` times as large as the picture's pixels.
  SharedBlur for_layer(float defocus, int pitch) const;
  /// For the picture's own pixels.
  SharedBlur for_glints(float defocus) const;

  /// The margin of a blur at that radius, in its own samples.
  Size margin(double radius, int pitch) const { return lens_at(radius, pitch).margin(); }

 private:
  using Content = lens::PlaneBlur::Content;

  lens::Lens lens_at(double radius, int pitch) const;
  SharedBlur get(float defocus, int pitch, Content content) const;

  lens::Lens lens_;
  Rect extent_;

  mutable std::mutex mutex_;
  mutable std::map<std::tuple<float, int, Content>, SharedBlur> blurs_;
};

}  // namespace phasor::depth
