// A picture's metadata, brought up to date for its result. Whatever could show the picture sharp
// is left out.
#pragma once

#include <string>

#include "files/picture.h"

namespace phasor::files {

/// Where the stored picture lies in the result, which is upright and may have grown all round.
struct Placement {
  Size stored;
  Orientation turn;
  Size result;

  bool moves() const { return turn.turns() || stored != result; }

  /// From the stored picture's pixels to the result's.
  Point operator()(Point point) const {
    const Point share = turn(Point{point.x / stored.x, point.y / stored.y});
    const Size upright = turn(stored);
    return {share.x * upright.x + (result.x - upright.x) / 2.0,
            share.y * upright.y + (result.y - upright.y) / 2.0};
  }

  /// The same in shares of the width and the height.
  Point of_shares(Point share) const {
    const Point pixel = (*this)({share.x * stored.x, share.y * stored.y});
    return {pixel.x / result.x, pixel.y / result.y};
  }
};

/// Moves an Exif SubjectArea or SubjectLocation: a middle in pixels, and then perhaps a diameter,
/// or a width and a height.
void move_subject(std::vector<double>& numbers, const Placement& placement);

/// Each is empty if there is nothing to say. `is_srgb` says that the result has no other label.
std::string result_exif(const Metadata& metadata, const Placement& placement, bool is_srgb,
                        const Warn& warn);
std::string result_xmp(const Metadata& metadata, const Placement& placement, const Warn& warn);

/// Whether a result's Exif says more than a TIFF's own tags do.
bool exif_adds_to_tiff(const Metadata& metadata);
/// Rewrites a TIFF file with that Exif in it.
void add_exif_to_tiff(const Metadata& metadata, const path& file);

}  // namespace phasor::files
