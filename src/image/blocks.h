// Shares an area out among threads in blocks, so that memory does not follow its size.
#pragma once

#include <functional>

#include "image/geometry.h"
#include "image/workers.h"

namespace phasor {

/// What a blur tells the scheduler about its blocks.
struct Blocking {
  Size size;       ///< About the largest block that it wants, in pixels.
  Size alignment;  ///< Blocks are cut at multiples of this.
  Size margin;     ///< How far beyond a block it reads.
  double bytes;    ///< The working memory of one block of that size.
};

/// Renders one block, with the threads that it is lent. Threads call it at once.
using BlockRenderer = std::function<void(const Rect& block, const Workers& workers)>;

/// Calls `render` for blocks that together cover `area` exactly once, roughly from the top down.
void for_each_block(const Rect& area, const Blocking& blocking, const Workers& workers,
                    const BlockRenderer& render);

}  // namespace phasor
