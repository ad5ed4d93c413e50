#include "image/padding.h"

#include <vector>

namespace phasor {
namespace {

/// The start of `range`, at most one period long.
Range first_period(Range range, Range period) {
  return {range.begin, range.begin + std::min(range.size(), period.size())};
}

/// What moves `position` into the period.
int offset_into(Range period, int position) {
  return -floor_div(position - period.begin, period.size()) * period.size();
}

/// Cuts a range no longer than the period where the image starts again.
std::vector<Range> cut_at_seam(Range range, Range period) {
  const int seam = period.end - offset_into(period, range.begin);
  if (seam >= range.end) return {range};
  return {{range.begin, seam}, {seam, range.end}};
}

}  // namespace

void read_with_zeros(const Rect& extent, const PlaneReader& read, std::span<const View> planes) {
  const Rect& rect = planes[0].rect;
  for (const Rect& side : frame(rect, extent)) {
    for (const View& plane : planes) fill(plane.crop(side), 0);
  }
  if (const Rect inside = rect & extent; !inside.empty()) read(crop_all(planes, inside));
}

void read_repeated(const Rect& extent, const PlaneReader& read, std::span<const View> planes) {
  const Rect rect = planes[0].rect;
  if (extent.contains(rect)) return read(planes);

  const Rect first = {first_period(rect.x, extent.x), first_period(rect.y, extent.y)};
  for (const Range y : cut_at_seam(first.y, extent.y)) {
    for (const Range x : cut_at_seam(first.x, extent.x)) {
      std::vector<View> part = crop_all(planes, {x, y});
      for (View& view : part) {
        view = view.shifted(offset_into(extent.x, x.begin), offset_into(extent.y, y.begin));
      }
      read(part);
    }
  }
  for (const View& plane : planes) {
    for (int y = first.y.begin; y < first.y.end; ++y) {
      float* row = plane.row(y);
      for (int x = first.x.size(); x < rect.x.size(); ++x) row[x] = row[x - first.x.size()];
    }
    for (int y = first.y.end; y < rect.y.end; ++y) {
      std::copy_n(plane.row(y - first.y.size()), rect.x.size(), plane.row(y));
    }
  }
}

}  // namespace phasor
