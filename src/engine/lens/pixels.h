// Between a host's pixels and the planes of light that are blurred.
#pragma once

#include <span>

#include "engine/lens/highlights.h"
#include "image/source.h"
#include "image/view.h"

namespace phasor::lens {

/// What unpack() came across. Most pictures have neither, which saves blurring those planes.
struct Findings {
  bool translucent = false;
  bool negative = false;
};

/// A kernel's ripple dips below zero, and so do colours outside the gamut. Blurring the two signs
/// apart lets pack() remove the first and keep the second.
enum class Sign { kPositive, kNegative };

/// Fills the part of `planes` that `pixels` covers: the magnitudes of the colours that have that
/// sign, boosted and premultiplied, then alpha. NaN and infinity become 0, and alpha stays in 0..1.
/// `premultiplied` says whether `pixels` are so already, as Source does.
Findings unpack(const ConstView& pixels, ColorModel model, const Highlights& highlights, Sign sign,
                std::span<const View> planes, bool premultiplied = false);

/// Fills `pixels` from blurred planes, which are parts of Planes: the colours, then alpha unless
/// all is opaque, then the negative colours if there are any, which need the alpha plane too.
void pack(std::span<const ConstView> planes, ColorModel model, const Highlights& highlights,
          const View& pixels, bool premultiplied = false);

/// The highlight boost by itself, and its inverse, on pixels that are not premultiplied. Averaging
/// between the two makes a reduced copy in which a blur finds as much light as in the original.
void expand(const Highlights& highlights, const View& pixels);
void compress(const Highlights& highlights, const View& pixels);

}  // namespace phasor::lens
