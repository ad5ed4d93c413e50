// Between a photo's plain picture and the light that its gain map adds to it.
//
// The light is blurred, and so are the gains. Their quotient is the result's plain picture, and the
// blurred gains are its map. docs/gain-maps.md gives the reasons.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "files/color/icc.h"
#include "files/raster.h"

namespace phasor::files {

/// Threads may share it. It must outlive the sources and sinks that it returns, which throw
/// ReadError.
class GainMap {
 public:
  /// Null if `stored` has none. `photo` is that picture as it is shown. Throws ForeignGainMap, or
  /// an Error that gives only the cause.
  static std::unique_ptr<GainMap> of(const StoredPicture& stored, const Picture& photo);

  GainMap(const StoredGainMap& stored, const Picture& photo);

  const GainScale& scale() const { return scale_; }
  /// Whether it has the photo's proportions, as it has unless an editor cropped or turned that.
  bool fits() const;

  /// The photo's `plain` source with all its light, under those primaries.
  Source light(const Source& plain, const Primaries& primaries);
  /// The gain of each of the photo's pixels, as a share of the most that there can be.
  Source gains();
  /// Frees what lies above that row of the photo.
  void release_above(int row);

  /// Takes blurred light in the photo's primaries, and passes on its plain picture. `gains` are
  /// blurred alike, and are spoilt. Unless `map` is empty, it gets the result's own.
  Sink dividing(const View& gains, const Sink& plain, const Sink& map) const;
  /// The description, without rows, of a result's map.
  StoredGainMap for_result(Size size) const;

 private:
  /// What a colour's samples stand for.
  struct Channel {
    std::vector<float> shares;  ///< Of `most`, for evenly spaced samples.
    float most;
    float plain_offset;
    float light_offset;
  };

  /// Pixels of gains().
  Plane shares_in(const Rect& rect);
  template <int kColors, int kGains>
  void multiply(const ConstView& shares, const View& pixels) const;
  template <int kColors, int kGains>
  void divide(const View& shares, const View& pixels) const;

  Raster raster_;
  GainScale scale_;
  Rect extent_;  ///< The photo's.
  int colors_;   ///< The photo's.
  ColorModel model_;
  std::vector<Channel> channels_;
  Primaries photos_primaries_;
  Primaries primaries_;  ///< Under which the gains apply.
  std::string profile_;  ///< Of those, if they are not the photo's.
  std::optional<ColorMatrix> from_photo_, to_photo_;
};

/// `photo` as a picture that holds light beyond white itself, as `hdr` says. It has no rows.
Picture as_hdr(const Picture& photo, Hdr hdr);

/// What a RowEncoder needs to store gains as a result's `map` has them.
Picture gains_as_picture(const StoredGainMap& map);

}  // namespace phasor::files
