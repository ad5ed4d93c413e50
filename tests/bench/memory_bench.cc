// The most memory that the engine holds at once, beyond the host's buffers. Pixels are made up as
// they are read and dropped as they are written, so any size of picture can be tried.
#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <new>

#include "engine/bokeh.h"
#include "engine/depth/depth_of_field.h"
#include "tests/support/picture.h"
#include "tests/support/threads.h"

namespace {

std::atomic<std::size_t> held = 0;
std::atomic<std::size_t> peak = 0;

// Each allocation starts with its size, in a header that keeps any alignment in use.
constexpr std::size_t kHeader = 64;

void* allocate(std::size_t size) {
  auto* block =
      static_cast<std::size_t*>(std::aligned_alloc(kHeader, (size / kHeader + 2) * kHeader));
  if (block == nullptr) throw std::bad_alloc();
  *block = size;
  const std::size_t now = held += size;
  for (std::size_t most = peak; most < now && !peak.compare_exchange_weak(most, now);) {
  }
  return block + kHeader / sizeof size;
}

[[gnu::noinline]] void release(void* memory) {
  if (memory == nullptr) return;
  std::size_t* block = static_cast<std::size_t*>(memory) - kHeader / sizeof(std::size_t);
  held -= *block;
  std::free(block);
}

}  // namespace

void* operator new(std::size_t size) { return allocate(size); }
void* operator new(std::size_t size, std::align_val_t /*alignment*/) { return allocate(size); }
void operator delete(void* memory) noexcept { release(memory); }
void operator delete(void* memory, std::size_t /*size*/) noexcept { release(memory); }
void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept { release(memory); }

namespace phasor::test {
namespace {

using engine::ConstView;
using engine::View;

/// Lends the same few pixels, or the same scratch, for every tile.
template <typename AnyView>
engine::Access<AnyView> tiles_like(const Picture& tile) {
  return [&tile](const Rect& rect, const auto& visit) {
    Picture own = tile;
    for (const Rect& part : cut(rect, engine::kPiece)) {
      visit(own.view().shifted(part.x.begin, part.y.begin).crop(part));
    }
  };
}

struct Load {
  const char* name;
  int threads;
  kernel::Quality quality;
  double aspect;
  bool awkward;  ///< CMYK with transparency and negative values: the most planes there can be.
};

/// In MB.
double peak_of(const Load& load, double radius, bool by_depth) {
  const Rect image = sized(20000, 12000);
  Picture tile =
      noise(sized(engine::kPiece.x, engine::kPiece.y), load.awkward ? 5 : 4, load.awkward);
  if (load.awkward) tile(0, 0) = -1;
  const engine::Source source = {image, tile.source().model, tiles_like<ConstView>(tile)};
  const engine::Lens lens = {kernel::make_kernel({load.quality}), radius, load.aspect};
  const Picture steps = paint_map(tile.rect, [](int x, int) { return x < 64 ? 0 : 1; });

  // One block needs what the next does, so a few are enough.
  struct Enough {};
  std::atomic<std::int64_t> written = 0;
  const engine::Sink sink = [&](const Rect& rect, const auto& visit) {
    if ((written += rect.area()) > 3'000'000) throw Enough();
    tiles_like<View>(tile)(rect, visit);
  };
  peak = held.load();
  try {
    if (by_depth) {
      engine::DepthOfField(lens, {.depth = 0.02}, image)
          .render(source, {image, tiles_like<ConstView>(steps)}, image, sink,
                  threads(load.threads));
    } else {
      engine::Bokeh(lens, image).render(source, image, sink, threads(load.threads));
    }
  } catch (const Enough&) {
    // The peak is known.
  }
  return static_cast<double>(peak) / 1e6;
}

}  // namespace
}  // namespace phasor::test

int main() {
  using phasor::kernel::Quality;
  const phasor::test::Load loads[] = {
      {"normal, RGB, 2 threads", 2, Quality::kNormal, 1, false},
      {"normal, RGB, 64 threads", 64, Quality::kNormal, 1, false},
      {"ultra, worst pixels, 64 threads", 64, Quality::kUltra, 2, true}};
  for (const bool by_depth : {false, true}) {
    std::printf(
        "\n| %s, 240 MP: MB at radius | 16 | 64 | 170 | 256 | 1500 |\n| --- | ---: | ---: | ---: | "
        "---: | ---: |\n",
        by_depth ? "depth of field" : "bokeh");
    for (const phasor::test::Load& load : loads) {
      std::printf("| %s |", load.name);
      for (const double radius : {16, 64, 170, 256, 1500})
        std::printf(" %.0f |", peak_of(load, radius, by_depth));
      std::printf("\n");
    }
  }
}
