// Planes of bytes. The search for lamps needs no more digits, and gets through them four times as
// fast as through floats.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "image/plane.h"

namespace phasor::lamps {

using Byte = std::uint8_t;

/// Starts out uninitialised.
class BytePlane {
 public:
  explicit BytePlane(const Rect& rect)
      : memory_({{0, ceil_div(rect.x.size(), sizeof(float))}, rect.y}),
        view_{reinterpret_cast<Byte*>(memory_.view().data), rect,
              memory_.view().stride * std::ptrdiff_t{sizeof(float)}} {}

  const Rect& rect() const { return view_.rect; }
  Byte* at(int x, int y) { return view_.at(x, y); }
  const Byte* at(int x, int y) const { return view_.at(x, y); }

 private:
  Plane memory_;
  BasicView<Byte> view_;
};

// The loops below take small functions that hold what they need by value, so that they vectorise.

/// As &&, but with no branch.
template <typename... Conditions>
constexpr bool all_hold(Conditions... conditions) {
  return (static_cast<Byte>(conditions) & ...) != 0;
}

/// Calls `visit` for each x below `width` that passes `test`, which few do.
template <typename Test, typename Visit>
void for_each_where(int width, Test test, const Visit& visit) {
  constexpr int kRun = 512;
  Byte passed[kRun];
  for (int start = 0; start < width; start += kRun) {
    const int count = std::min(kRun, width - start);
    for (int i = 0; i < count; ++i) passed[i] = test(start + i);
    for (int i = 0; i < count; ++i) {
      const void* next = std::memchr(passed + i, 1, count - i);
      if (next == nullptr) break;
      i = static_cast<int>(static_cast<const Byte*>(next) - passed);
      visit(start + i);
    }
  }
}

/// The sum of a function of each pixel's values in two planes.
template <typename Term>
int sum_over(const Rect& rect, const BytePlane& a, const BytePlane& b, Term term) {
  int sum = 0;
  const int width = rect.x.size();
  for (int y = rect.y.begin; y < rect.y.end; ++y) {
    const Byte* first = a.at(rect.x.begin, y);
    const Byte* second = b.at(rect.x.begin, y);
    for (int x = 0; x < width; ++x) sum += term(first[x], second[x]);
  }
  return sum;
}

template <typename Term>
int sum_over(const Rect& rect, const BytePlane& plane, Term term) {
  return sum_over(rect, plane, plane, [=](Byte value, Byte /*same*/) { return term(value); });
}

template <typename Test>
bool any_of(const Rect& rect, const BytePlane& a, const BytePlane& b, Test test) {
  const int width = rect.x.size();
  Byte found = 0;
  for (int y = rect.y.begin; y < rect.y.end && found == 0; ++y) {
    const Byte* first = a.at(rect.x.begin, y);
    const Byte* second = b.at(rect.x.begin, y);
    for (int x = 0; x < width; ++x) found |= static_cast<Byte>(test(first[x], second[x]));
  }
  return found != 0;
}

template <typename Test>
bool any_of(const Rect& rect, const BytePlane& plane, Test test) {
  return any_of(rect, plane, plane, [=](Byte value, Byte /*same*/) { return test(value); });
}

}  // namespace phasor::lamps
