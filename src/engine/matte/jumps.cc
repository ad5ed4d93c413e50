#include "engine/matte/jumps.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>

namespace phasor::matte {
namespace {

/// A run goes on while its steps have this share of its steepest.
constexpr float kGentlest = 0.12F;

/// A row or a column.
struct Line {
  const float* origin;
  std::ptrdiff_t stride;
  Range places;  ///< Counted from `origin`.

  float at(int i) const { return origin[i * stride]; }
};

/// The pixels of the run whose steepest step, or the first of them, leads from pixel 0 to pixel 1.
std::optional<Range> run_around(const Line& line, int longest) {
  const float sign = line.at(1) > line.at(0) ? 1 : -1;
  const auto step_after = [&](int i) { return sign * (line.at(i + 1) - line.at(i)); };
  const float steepest = step_after(0);
  int first = 0;
  int last = 1;
  for (; first > line.places.begin && step_after(first - 1) >= kGentlest * steepest; --first) {
    if (step_after(first - 1) >= steepest || last - first == longest) return std::nullopt;
  }
  for (; last + 1 < line.places.end && step_after(last) >= kGentlest * steepest; ++last) {
    if (step_after(last) > steepest || last - first == longest) return std::nullopt;
  }
  // A soft outline ends in a tail.
  if (first > line.places.begin && step_after(first - 1) > 0) --first;
  if (last + 1 < line.places.end && step_after(last) > 0) ++last;
  return Range{first, last + 1};
}

float halfway_along(const Line& line, Range run) {
  const float middle = (line.at(run.begin) + line.at(run.end - 1)) / 2;
  int i = run.begin;
  while (i + 2 < run.end && (line.at(i + 1) < middle) == (line.at(run.begin) < middle)) ++i;
  return i + (middle - line.at(i)) / (line.at(i + 1) - line.at(i));
}

/// The jump whose steepest step leads from (x, y) to the right, or downwards.
std::optional<Jump> jump_at(const ConstView& depths, int x, int y, bool down, float least,
                            int longest) {
  const Line row = {depths.at(x, y), 1, depths.rect.x.shifted(-x)};
  const Line column = {depths.at(x, y), depths.stride, depths.rect.y.shifted(-y)};
  const Line& along = down ? column : row;
  const std::optional<Range> run = run_around(along, longest - 2);
  if (!run) return std::nullopt;
  const auto [far, near] = std::minmax({along.at(run->begin), along.at(run->end - 1)});
  if (near - far < least) return std::nullopt;

  // The mean step sideways, on both sides of this one.
  const Line& aside = down ? row : column;
  const Range around = Range{-1, 2} & aside.places;
  const float* next = along.origin + along.stride;
  const float sideways = aside.at(around.end - 1) - aside.at(around.begin) +
                         next[(around.end - 1) * aside.stride] - next[around.begin * aside.stride];
  const bool is_crossing = std::abs(along.at(1) - along.at(0)) >= 0.2F * std::abs(sideways);
  const double halfway = halfway_along(along, *run);
  if (down)
    return Jump{{{x, x + 1}, run->shifted(y)}, near, far, {1.0 * x, y + halfway}, is_crossing};
  return Jump{{run->shifted(x), {y, y + 1}}, near, far, {x + halfway, 1.0 * y}, is_crossing};
}

}  // namespace

std::vector<Jump> find_jumps(const ConstView& depths, float least, int longest) {
  const float least_step = least / longest;
  const auto [columns, rows] = depths.rect;
  std::vector<Jump> jumps;
  for (int y = rows.begin; y < rows.end; ++y) {
    for (int x = columns.begin; x < columns.end; ++x) {
      const float* here = depths.at(x, y);
      const auto look = [&](bool down) {
        if (std::abs(here[down ? depths.stride : 1] - *here) < least_step) return;
        if (const auto jump = jump_at(depths, x, y, down, least, longest)) jumps.push_back(*jump);
      };
      if (x + 1 < columns.end) look(false);
      if (y + 1 < rows.end) look(true);
    }
  }
  return jumps;
}

}  // namespace phasor::matte
