// A window on floats that someone else owns, addressed in image coordinates.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <type_traits>
#include <vector>

#include "image/geometry.h"

namespace phasor {

template <typename T>
struct BasicView {
  T* data = nullptr;  ///< The top left pixel of `rect`.
  Rect rect;
  std::ptrdiff_t stride = 0;  ///< Floats from one row to the next.
  int channels = 1;           ///< Floats from one pixel to the next.

  T* at(int x, int y) const {
    return data + (y - rect.y.begin) * stride + std::ptrdiff_t{x - rect.x.begin} * channels;
  }
  T* row(int y) const { return at(rect.x.begin, y); }

  BasicView crop(const Rect& part) const {
    assert(rect.contains(part));
    return {at(part.x.begin, part.y.begin), part, stride, channels};
  }

  /// The same floats under other coordinates.
  BasicView shifted(int dx, int dy) const { return {data, rect.shifted(dx, dy), stride, channels}; }

  operator BasicView<const T>() const { return {data, rect, stride, channels}; }
};

using View = BasicView<float>;
using ConstView = BasicView<const float>;

/// The same part of each of some views or planes.
template <typename Many>
auto crop_all(Many&& many, const Rect& part) {
  std::vector<decltype(many[0].crop(part))> views;
  views.reserve(many.size());
  for (auto& one : many) views.push_back(one.crop(part));
  return views;
}

inline void fill(const View& view, float value) {
  for (int y = view.rect.y.begin; y < view.rect.y.end; ++y) {
    std::fill_n(view.row(y), view.rect.x.size() * view.channels, value);
  }
}

/// Fills `to` from the same place in `from`.
inline void copy(const ConstView& from, const View& to) {
  for (int y = to.rect.y.begin; y < to.rect.y.end; ++y) {
    std::copy_n(from.at(to.rect.x.begin, y), to.rect.x.size() * to.channels, to.row(y));
  }
}

}  // namespace phasor
