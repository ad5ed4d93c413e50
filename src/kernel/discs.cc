#include "kernel/discs.h"

#include <algorithm>
#include <cassert>
#include <span>

namespace phasor::kernel {
namespace {

// Each table holds the design of one component, then that of two, and so on.

constexpr Component kStored[] = {
#include "kernel/discs.inc"
};

// From "Circularly symmetric convolution and lens blur" (2010).
constexpr Component kClassic[] = {
    {0.862325, 1.624835, 0.767583, 1.862321},                                                 // 1
    {0.886528, 5.268909, 0.411259, -0.548794},                                                // 2
    {1.960518, 1.558213, 0.513282, 4.561110},     {2.176490, 5.043495, 1.621035, -2.105439},  // 3
    {1.019306, 9.027613, -0.280860, -0.162882},   {2.815110, 1.597273, -0.366471, 10.300301},
    {4.338459, 1.553635, -5.767909, 46.164397},  // 4
    {3.839993, 4.693183, 9.795391, -15.227561},   {2.791880, 8.178137, -3.048324, 0.302959},
    {1.342190, 12.328289, 0.010001, 0.244650},    {4.892608, 1.685979, -22.356787, 85.912460},  // 5
    {4.711870, 4.998496, 35.918936, -28.875618},  {4.052795, 8.244168, -13.212253, -1.578428},
    {2.929212, 11.900859, 0.507991, 1.816328},    {1.512961, 16.116382, 0.138051, -0.010000},
    {5.029513, 1.981960, -62.773778, 99.694943},  // 6
    {5.134785, 6.159438, 74.703895, 41.255198},   {6.171939, 9.531306, 0.154676, -84.608620},
    {5.392439, 12.618627, -23.197236, 33.922147}, {5.045843, 14.751538, 12.326634, -4.453788},
    {2.247168, 18.798966, -0.216125, -0.079862},
};

Components select(std::span<const Component> table, int count) {
  const std::size_t first = count * (count - 1) / 2;
  assert(count >= 1 && first + count <= table.size());
  return {table.begin() + first, table.begin() + first + count};
}

}  // namespace

Goal disc_goal(int components) {
  // Beside a white disc on black, half a step of 8-bit sRGB is 1.5e-4 of its level, while a ripple
  // of 1% inside goes unseen. So the outside counts 100 times, as soon as enough components can
  // afford it. Further components then go into a narrower edge.
  struct Trade {
    double transition, outer_weight;
  };
  constexpr Trade kFew[] = {{1.0, 8}, {0.6, 15}, {0.36, 30}, {0.29, 50}, {0.24, 80}};
  const Trade trade = components < 6
                          ? kFew[components - 1]
                          : Trade{std::max(1.2 / components, 1.6 / (components + 4)), 100};
  return {.components = components,
          .transition = trade.transition,
          .outer_weight = trade.outer_weight,
          .endless = false};
}

Components stored_disc(int components) { return select(kStored, components); }

Components classic_disc(int components) { return select(kClassic, components); }

}  // namespace phasor::kernel
