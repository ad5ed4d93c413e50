// One lens at one radius, applied to planes of floats.
#pragma once

#include <functional>
#include <map>
#include <span>

#include "engine/convolution/grid.h"
#include "engine/convolution/interpolate.h"
#include "engine/lens/lens.h"
#include "image/padding.h"
#include "image/plane.h"
#include "image/workers.h"

namespace phasor::lens {

/// Pixels enter and leave in pieces cut on this grid, which is also that of GEGL's usual tiles.
inline constexpr Size kPiece = {128, 64};

/// A blur is gather(), convolve() and scatter(). Between them the planes hold samples of the
/// working grid, so memory follows the number of samples, and not that of pixels. On a coarse grid
/// they lie transposed, which saves turning them back and forth.
class PlaneBlur {
 public:
  /// Threads call it at once.
  using Writer = convolution::PieceWriter;

  /// What the planes hold, which decides what is quickest.
  enum class Content {
    kPicture,
    kLayer,   ///< One layer of a picture, under a kernel that is a few samples wide.
    kLights,  ///< Nothing but some small lights.
  };

  /// What gather() reads. Outside `extent` all is zero.
  struct Input {
    int planes = 1;
    Rect extent;
    PlaneReader read;  ///< Threads call it at once.
    int pitch = 1;     ///< The input's pixels are this many times as large as the output's.
    /// If set, the part of a rectangle beyond which all is zero. That spares reading the rest.
    std::function<Rect(const Rect&)> occupied = {};
  };

  /// `extent` is that of the pictures that it will blur.
  PlaneBlur(const Lens& lens, const Rect& extent, Side side = Side::kBehind,
            Content content = Content::kPicture);

  const convolution::Grid& x() const { return x_; }
  const convolution::Grid& y() const { return y_; }
  Size margin() const { return {x_.margin(), y_.margin()}; }

  /// The samples that the blur of `area` draws on.
  Planes gather(const Rect& area, const Input& input, const Workers& workers = {}) const;

  /// Many planes at once cost less than each by itself.
  Planes convolve(const Planes& samples, const Workers& workers = {},
                  Waveband waveband = Waveband::kAll) const;
  Planes convolve(std::span<const ConstView> samples, const Workers& workers,
                  Waveband waveband) const;

  /// Divides convolved planes by the share of the kernel that fell within `extent`.
  void renormalize(Planes& blurred, const Rect& extent, const Workers& workers = {},
                   Waveband waveband = Waveband::kAll) const;

  void scatter(const Planes& blurred, const Rect& area, const Writer& write,
               const Workers& workers = {}) const;

 private:
  /// As Convolution::apply().
  using Apply =
      std::function<void(std::span<const ConstView>, std::span<const View>, const Workers&)>;

  struct Convolver {
    Apply apply;
    Size reach;
  };

  bool coarse() const { return x_.coarse() || y_.coarse(); }
  /// The grids along the planes' rows and columns.
  const convolution::Grid& across() const { return coarse() ? y_ : x_; }
  const convolution::Grid& down() const { return coarse() ? x_ : y_; }

  Convolver convolver_for(const Lens& lens, const Rect& extent, Side side, Waveband waveband) const;

  void decimate(const Input& input, std::span<const View> samples) const;

  convolution::Grid x_;
  convolution::Grid y_;
  Content content_;
  std::map<Waveband, Convolver> convolvers_;
  Size reach_;  ///< The largest reach of any kernel.
};

}  // namespace phasor::lens
