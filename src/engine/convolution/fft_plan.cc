#include "engine/convolution/fft_plan.h"

#include <map>
#include <mutex>
#include <numbers>

#include "image/geometry.h"

namespace phasor::convolution {
namespace {

using std::numbers::pi;

bool has_only_small_factors(int number) {
  for (const int factor : {2, 3, 5}) {
    while (number % factor == 0) number /= factor;
  }
  return number == 1;
}

/// Large radices take fewer trips through memory, but 4 × 4 is cheaper than 8 × 2.
int radix_for(int runs) {
  if (runs % 8 == 0 && runs % 32 != 16) return 8;
  for (const int radix : {4, 5, 3}) {
    if (runs % radix == 0) return radix;
  }
  return 2;
}

FftPlan make_plan(int length) {
  FftPlan plan = {length, {}, {}};
  for (int run = length; run > kLastRadix; run /= plan.stages.back().radix) {
    FftPlan::Stage& stage = plan.stages.emplace_back();
    stage.radix = radix_for(run / kLastRadix);
    stage.length = run;
    for (int j = 0; j < run / stage.radix; ++j) {
      for (int k = 1; k < stage.radix; ++k)
        stage.twiddles.push_back(std::polar(1.0, -2 * pi * j * k / run));
    }
  }
  for (int n = 0; n < length; ++n) plan.twist.push_back(std::polar(1.0, pi * n / (2 * length)));
  return plan;
}

}  // namespace

const FftPlan& FftPlan::at_least(int least) {
  int runs = ceil_div(least, kLastRadix);
  while (!has_only_small_factors(runs)) ++runs;

  static std::mutex mutex;
  static std::map<int, FftPlan> plans;
  const std::scoped_lock lock(mutex);
  const auto found = plans.find(runs);
  return found != plans.end() ? found->second : plans[runs] = make_plan(runs * kLastRadix);
}

}  // namespace phasor::convolution
