// Asks for memory ahead of its use.
#pragma once

#include <hwy/cache_control.h>

#include "image/view.h"

namespace phasor {

/// Fetches many short rows at once, where reading them would wait for each in turn.
inline void prefetch(const ConstView& view) {
  constexpr int kFloatsInLine = 16;
  const int floats = view.rect.x.size() * view.channels;
  for (int y = view.rect.y.begin; y < view.rect.y.end && floats > 0; ++y) {
    const float* row = view.row(y);
    for (int i = 0; i < floats; i += kFloatsInLine) hwy::Prefetch(row + i);
    hwy::Prefetch(row + floats - 1);
  }
}

}  // namespace phasor
