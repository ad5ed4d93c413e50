// Decides to which surface each cell near an outline belongs.
#pragma once

#include "engine/refine/cells.h"

namespace phasor::refine {

inline constexpr int kSharpenRadius = 3;

/// A soft outline has depths at which nothing is. This gives its cells the depth of one side, so
/// that all can vote for a real surface.
Plane sharpen(const Cells& cells);

/// The cells within `radius` vote, each by how alike its colour is. A cell keeps its depth unless
/// most of them are clearly nearer, or clearly farther; then it takes their mean. A difference that
/// a voter's own slope explains is none, so no texture can shape a surface.
///
/// Writes `out` where `disputed` is not 0. `cells` reach `radius + 1` beyond that, or to the
/// picture's edge; their colours only `radius`.
void vote(const Cells& cells, int radius, const ConstView& disputed, const View& out);

inline constexpr int kLoneRadius = 2;

/// Takes back each change that most of a cell's neighbours do not share. Those are scraps of one
/// surface that happen to have the colour of the other.
void drop_lone_changes(const ConstView& before, const View& after);

}  // namespace phasor::refine
