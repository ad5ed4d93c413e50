// The most memory that the engine holds at once, beyond the host's buffers. Pixels are made up as
// they are read and dropped as they are written, so any size of picture can be tried.
#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <new>

#include "engine/lens/plane_blur.h"
#include "pipeline/pipeline.h"
#include "pipeline/providers.h"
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

/// Lends the same few pixels, or the same scratch, for every tile.
template <typename AnyView>
Access<AnyView> tiles_like(const Picture& tile) {
  return [&tile](const Rect& rect, const auto& visit) {
    Picture own = tile;
    for (const Rect& part : cut(rect, lens::kPiece)) {
      visit(own.view().shifted(part.x.begin, part.y.begin).crop(part));
    }
  };
}

struct Load {
  const char* name;
  int threads;
  /// CMYK with transparency and negative values, which is the most planes there can be, under an
  /// oval aperture.
  bool awkward = false;
  const char* quality = "normal";
  double lamp_boost = 0;
};

struct Kind {
  const char* name;
  bool by_map;
  const char* shape;
};

settings::Settings settings_for(const Kind& kind, const Load& load, double radius) {
  settings::Settings settings;
  settings.set_text("quality", load.quality);
  settings.set_number("radius", radius);
  settings.set_number("aspect", load.awkward ? 2 : 1);
  settings.set_number("lamp-boost", load.lamp_boost);
  settings.set_number("focus", 0.02);
  settings.set_text("depth-units", "stored");
  settings.set_text("shape", kind.shape);
  // The first blocks then reach from the sharp zone to the full blur.
  settings.set_number("center-x", 0);
  settings.set_number("center-y", 0);
  settings.set_number("size", 0.02);
  settings.set_number("falloff", 0.05);
  return settings;
}

/// In MB.
double peak_of(const Kind& kind, const Load& load, double radius) {
  const Rect image = sized(20000, 12000);
  Picture tile = noise(sized(lens::kPiece.x, lens::kPiece.y), load.awkward ? 5 : 4, load.awkward);
  for_each_pixel({{60, 66}, {30, 36}}, [&](int x, int y) {  // A clipped lamp.
    for (int c = 0; c < tile.channels; ++c) tile(x, y, c) = 1;
  });
  if (load.awkward) tile(0, 0) = -1;
  const Source source = {image, tile.source().model, tiles_like<ConstView>(tile)};
  const Picture steps = paint_map(tile.rect, [](int x, int) { return x < 64 ? 0 : 1; });
  const pipeline::Scene scene = {
      source,
      kind.by_map ? pipeline::depth_from_map({image, tiles_like<ConstView>(steps)}) : nullptr};

  // One block needs what the next does, so a few are enough.
  struct Enough {};
  std::atomic<std::int64_t> written = 0;
  const Sink sink = [&](const Rect& rect, const auto& visit) {
    if ((written += rect.area()) > 1'500'000) throw Enough();
    tiles_like<View>(tile)(rect, visit);
  };
  peak = held.load();
  try {
    pipeline::Pipeline(parameters_of(settings_for(kind, load, radius), scene), image)
        .render(scene, image, sink, threads(load.threads));
  } catch (const Enough&) {
    // The peak is known.
  }
  return static_cast<double>(peak) / 1e6;
}

}  // namespace
}  // namespace phasor::test

int main() {
  using namespace phasor::test;
  const Kind kinds[] = {{"even blur", false, "none"},
                        {"depth of field", true, "none"},
                        {"focus blur", false, "ellipse"}};
  const Load loads[] = {{"`normal`, RGB, 2 threads", 2},
                        {.name = "the same, `lamp-boost=0.5`", .threads = 2, .lamp_boost = 0.5},
                        {"`normal`, RGB, 64 threads", 64},
                        {"`ultra`, worst pixels, 64 threads", 64, true, "ultra"}};
  for (const Kind& kind : kinds) {
    std::printf("\n| %s, 240 MP: MB at radius | 16 | 64 | 170 | 256 | 1500 |\n", kind.name);
    std::printf("| --- | ---: | ---: | ---: | ---: | ---: |\n");
    for (const Load& load : loads) {
      std::printf("| %s |", load.name);
      for (const double radius : {16, 64, 170, 256, 1500})
        std::printf(" %.0f |", peak_of(kind, load, radius));
      std::printf("\n");
      std::fflush(stdout);
    }
  }
}
