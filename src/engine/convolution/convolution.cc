#include "engine/convolution/convolution.h"

#include <algorithm>
#include <utility>

#include "engine/convolution/direct.h"
#include "engine/convolution/fourier.h"

namespace phasor::convolution {
namespace {

// Estimated cost per output sample, in multiply-adds. The constants are fitted to timings. Every
// route gains equally from wider vectors, so they hold on any instruction set.

double count_weights(const std::vector<float>& weights) {
  return static_cast<double>(std::ssize(weights) - std::ranges::count(weights, 0.0F));
}

double cost_of_passes(const kernel::Taps& taps) {
  return count_weights(taps.across) + count_weights(taps.down) + 3 * (taps.reach_x + taps.reach_y);
}

double cost_of_table(const kernel::Table& table) {
  return count_weights(table.weights) + 4 * table.height();
}

double cost_of_fourier(const kernel::Table& table) {
  return 120 + 2 * (table.reach_x + table.reach_y);
}

}  // namespace

Convolution::Convolution(kernel::Taps taps, std::optional<Route> route)
    : table_(to_table(taps)), taps_(std::move(taps)), route_(choose_route(route)) {}

Convolution::Convolution(kernel::Table table, std::optional<Route> route)
    : table_(std::move(table)), route_(choose_route(route)) {}

double Convolution::direct_cost() const {
  return taps_ ? cost_of_passes(*taps_) : cost_of_table(table_);
}

double Convolution::cost() const { return std::min(direct_cost(), cost_of_fourier(table_)); }

Route Convolution::choose_route(std::optional<Route> wanted) const {
  if (wanted && (wanted != Route::kPasses || taps_)) return *wanted;
  if (cost_of_fourier(table_) < direct_cost()) return Route::kFourier;
  return taps_ ? Route::kPasses : Route::kTable;
}

void Convolution::apply(std::span<const ConstView> in, std::span<const View> out,
                        const Workers& workers) const {
  if (route_ != Route::kFourier) return apply_directly(in, out, workers);
  const auto direct = [&](const ConstView& from, const View& to) {
    apply_directly({&from, 1}, {&to, 1}, workers.alone());
  };
  convolve_by_fourier(table_, in, out, direct, workers);
}

void Convolution::apply_directly(std::span<const ConstView> in, std::span<const View> out,
                                 const Workers& workers) const {
  constexpr int kColumns = 64;  // A multiple of two vectors on every instruction set.
  const Rect rect = out[0].rect;
  const int across = ceil_div(rect.x.size(), kColumns);
  workers.for_each(static_cast<int>(out.size()) * across, [&](int task) {
    const Range columns =
        Range{0, kColumns}.shifted(rect.x.begin + task % across * kColumns) & rect.x;
    const View part = out[task / across].crop({columns, rect.y});
    if (taps_ && route_ != Route::kTable) return convolve(*taps_, in[task / across], part);
    convolve(table_, in.subspan(task / across, 1), {&part, 1});
  });
}

}  // namespace phasor::convolution
