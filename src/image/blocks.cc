#include "image/blocks.h"

#include <algorithm>
#include <vector>

namespace phasor {
namespace {

constexpr double kMemoryBudget = 160 << 20;  // For all the blocks that are being rendered.
constexpr int kBlocksPerThread = 4;          // Enough to even out their costs.

/// Gives each thread a column, unless that would read much margin. Then they all work together.
void share_block(const Rect& block, const Blocking& blocking, const Workers& workers,
                 const BlockRenderer& render) {
  const int width = ceil_div(block.x.size(), workers.count);
  if (width < std::max(blocking.alignment.x, 3 * blocking.margin.x)) return render(block, workers);
  workers.for_each_of(share_out(block.x, width, blocking.alignment.x), [&](Range columns) {
    render({columns, block.y}, workers.alone());
  });
}

}  // namespace

void for_each_block(const Rect& area, const Blocking& blocking, const Workers& workers,
                    const BlockRenderer& render) {
  const std::vector<Rect> blocks = share_out(area, blocking.size, blocking.alignment);
  const int affordable = static_cast<int>(std::min(kMemoryBudget / blocking.bytes, 1e6));

  // With a block to each thread, none waits and each block stays in one core's cache. That is
  // faster than sharing blocks even if it leaves up to half of the threads idle.
  if (std::ssize(blocks) >= kBlocksPerThread * workers.count && 2 * affordable > workers.count) {
    workers.at_most(affordable).for_each_of(blocks, [&](const Rect& block) {
      render(block, workers.alone());
    });
    return;
  }
  for (const Rect& block : blocks) share_block(block, blocking, workers, render);
}

}  // namespace phasor
