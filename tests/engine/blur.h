// The engine on whole pictures, and on each SIMD target.
#pragma once

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "engine/depth/depth_of_field.h"
#include "engine/lens/even_blur.h"
#include "tests/support/picture.h"

namespace phasor::test {

inline lens::Lens lens_of(double radius, const kernel::Recipe& recipe = {}) {
  return {kernel::make_kernel(recipe), radius};
}

inline Picture bokeh(const Picture& picture, const lens::Lens& lens, const Rect& area,
                     const Workers& workers = {}) {
  Picture result(area, picture.channels, -1);
  lens::EvenBlur(lens, picture.rect).render(picture.source(), area, result.sink(), workers);
  return result;
}

inline Picture bokeh(const Picture& picture, const lens::Lens& lens) {
  return bokeh(picture, lens, picture.rect);
}

inline Picture by_depth(const Picture& picture, const Picture& depth, const lens::Lens& lens,
                        const depth::Focus& focus, const Rect& area, const Workers& workers = {}) {
  Picture result(area, picture.channels, -1);
  depth::DepthOfField(lens, focus, picture.rect)
      .render(picture.source(), {depth.rect, depth.reader()}, area, result.sink(), workers);
  return result;
}

inline Picture by_depth(const Picture& picture, const Picture& depth, const lens::Lens& lens,
                        const depth::Focus& focus) {
  return by_depth(picture, depth, lens, focus, picture.rect);
}

/// Runs `check` once with each target that this machine has as its best. A target that was not
/// compiled falls back to a lesser one.
template <typename Check>
void on_every_target(const Check& check) {
  for (std::int64_t left = hwy::SupportedTargets(); left != 0; left &= left - 1) {
    SCOPED_TRACE(hwy::TargetName(left & -left));
    hwy::SetSupportedTargetsForTest(left);
    check();
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace phasor::test
