#include "image/plane.h"

#include <atomic>
#include <bit>
#include <new>
#include <vector>

#include "image/per_thread.h"

namespace phasor {
namespace {

#if defined(__SANITIZE_ADDRESS__)
constexpr bool kAddressSanitizer = true;
#elif defined(__has_feature)
constexpr bool kAddressSanitizer = __has_feature(address_sanitizer);
#else
constexpr bool kAddressSanitizer = false;
#endif

constexpr int kCacheLine = 64;
constexpr int kFloatsPerLine = kCacheLine / sizeof(float);

struct Allocation {
  float* floats;
  std::size_t capacity;
};

/// Keeps some freed memory for a thread's next block. malloc() would hand it back to the system,
/// and touching fresh pages can cost more than blurring them. Threads do not swap their spares, as
/// each would have to fetch them from another core's cache.
class Recycler {
 public:
  Recycler() {
    spares_.reserve(kMostSpares + 1);  // So that give() cannot throw.
    ++instances_;
  }
  ~Recycler() {
    trim(0);
    --instances_;
  }

  Allocation take(std::size_t size) {
    // Small planes come and go all the time. In a few sizes, they reuse what is still in the cache.
    if (size < kSmall) size = std::bit_ceil(size);
    const auto fits = [&](Allocation a) { return a.capacity >= size && a.capacity <= 2 * size; };
    const auto found = std::find_if(spares_.rbegin(), spares_.rend(), fits);
    if (found == spares_.rend())
      return {static_cast<float*>(operator new(size * sizeof(float), kAlignment)), size};
    const Allocation spare = *found;
    spares_.erase(std::next(found).base());
    kept_ -= spare.capacity;
    return spare;
  }

  void give(Allocation allocation) {
    spares_.push_back(allocation);
    kept_ += allocation.capacity;
    trim(kMostKept / instances_);
  }

 private:
  static constexpr std::align_val_t kAlignment{kCacheLine};
  // A budget for all threads together. It is 0 under AddressSanitizer, from which recycled memory
  // would hide overruns.
  static constexpr std::size_t kMostKept = kAddressSanitizer ? 0 : (64 << 20) / sizeof(float);
  static constexpr std::ptrdiff_t kMostSpares = 512;
  static constexpr std::size_t kSmall = kAddressSanitizer ? 0 : 1 << 15;

  void trim(std::size_t limit) {
    auto oldest = spares_.begin();
    for (; kept_ > limit || spares_.end() - oldest > kMostSpares; ++oldest) {
      kept_ -= oldest->capacity;
      operator delete(oldest->floats, kAlignment);
    }
    spares_.erase(spares_.begin(), oldest);
  }

  static inline std::atomic<std::size_t> instances_ = 0;
  std::vector<Allocation> spares_;  ///< The newest is last, and likeliest to be in a cache.
  std::size_t kept_ = 0;
};

/// A stride of whole cache lines. Long rows get an odd number of them, so that a column spreads
/// over all cache sets.
std::ptrdiff_t stride_for(int floats) {
  const int lines = ceil_div(floats, kFloatsPerLine);
  return std::ptrdiff_t{lines > 4 ? lines | 1 : lines} * kFloatsPerLine;
}

}  // namespace

Plane::Plane(const Rect& rect, int channels)
    : memory_(nullptr, {}), view_{nullptr, rect, stride_for(rect.x.size() * channels), channels} {
  const Allocation allocation = per_thread<Recycler>().take(view_.stride * rect.y.size() + kSlack);
  memory_ = {allocation.floats, Recycle{allocation.capacity}};
  view_.data = allocation.floats;
}

void Plane::Recycle::operator()(float* floats) const {
  per_thread<Recycler>().give({floats, capacity});
}

Planes make_planes(int count, const Rect& rect) {
  Planes planes;
  planes.reserve(count);
  for (int i = 0; i < count; ++i) planes.emplace_back(rect);
  return planes;
}

}  // namespace phasor
