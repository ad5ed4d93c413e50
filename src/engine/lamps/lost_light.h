// Gives a picture back the light that a survey found to be clipped.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "engine/depth/defocus.h"
#include "engine/lamps/marks.h"
#include "engine/lamps/survey.h"
#include "engine/lens/highlights.h"

namespace phasor::lamps {

/// The multiple of the lost light that a `lamp-boost` adds: none at 0, all of it at 0.5, and five
/// times as much at 1.
double lamp_gain(double boost);

/// Nothing is added where the picture is sharp. Threads may share it, and it must outlive the
/// sources that it returns.
class LostLight {
 public:
  struct Setup {
    /// What was surveyed, or a reduced copy of that.
    Source photo;
    Rect picture;                          ///< The part of it that the marks go by.
    std::shared_ptr<const Survey> survey;  ///< May be null.
    std::vector<DiscMark> marks = {};
    double gain = 1;  ///< The marks' own lamps get at least 1.
    depth::DefocusReader defocus = {};
    double scale = 1;  ///< The photo's size over its full size.
    /// For a reduced copy, whose pixels are no longer clipped: clipping_of() the full photo,
    /// reduced alike, and the highlights that the blur will boost.
    std::optional<Source> clipping = {};
    lens::Highlights highlights = {};
  };

  explicit LostLight(Setup setup);

  /// The photo with the light added.
  Source lit_photo() const;

  /// Only the light that makes discs of its own, with what was recorded of it, on the photo's
  /// alpha.
  Source lamps_alone() const;

  /// Where lamps_alone() has light within `rect`, and about how much.
  struct Lamps {
    Rect hull;
    double light = 0;
    Rect strongest = {};  ///< The pixel that has most, if any has a disc's.
  };
  Lamps lamps_in(const Rect& rect) const;

 private:
  enum class Part { kAll, kLampsAlone };

  /// Light for one place, which the four pixels around it share.
  struct Core {
    Point at;
    Color light;

    Rect pixels() const;
  };

  /// Light for some pixels, by how far each is clipped.
  struct Area {
    Rect pixels;
    Color soft;
    float broad;
    double light;  ///< The sum of `soft`.
  };

  struct Additions {
    std::vector<Core> cores;
    std::vector<Area> areas;  ///< In reading order.
    Rect hull;
  };

  Additions additions_in(const Rect& rect, Part part) const;
  void collect_cores(const Rect& rect, Additions& additions) const;
  void collect_areas(const Rect& rect, Part part, Additions& additions) const;
  void add_areas(std::span<const Area> areas, const ConstView& original, const ConstView& shares,
                 const View& pixels) const;
  void add(const Additions& additions, const ConstView& original, const View& pixels) const;
  Source source_of(Part part) const;

  Setup setup_;
  Point origin_;  // The survey's corner in the photo, and the size of one of its pixels there.
  Point step_;
  std::vector<bool> removed_;
  std::vector<Core> added_;
};

}  // namespace phasor::lamps
