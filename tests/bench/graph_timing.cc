#include "tests/bench/graph_timing.h"

#include <hwy/targets.h>

#include <vector>

#include "tests/bench/tables.h"

#ifdef __GLIBC__
#include <malloc.h>

/// Stands in for the C library's, with which GEGL hands its freed tiles back to the system.
extern "C" [[gnu::visibility("default")]] int malloc_trim(std::size_t /*pad*/) noexcept {
  return 0;
}
#endif

namespace phasor::test {

void start_gegl_for_timing() {
#ifdef __GLIBC__
  mallopt(M_TRIM_THRESHOLD, -1);
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_ARENA_MAX, 1);
#endif
  gegl_init(nullptr, nullptr);
  g_object_set(gegl_config(), "tile-cache-size", guint64{16} << 30, nullptr);
}

void register_graph(const std::string& name, const TimedGraph& timed) {
  register_timing(name, [timed](benchmark::State& state) {
    GeglBuffer* input = timed.input();
    GeglBuffer* aux = timed.aux ? timed.aux() : nullptr;
    GeglBuffer* aux2 = timed.aux2 ? timed.aux2() : nullptr;
    const Rect extent = to_rect(*gegl_buffer_get_extent(input));
    const Ref<GeglBuffer> output(
        gegl_buffer_new(gegl_buffer_get_extent(input), gegl_buffer_get_format(input)));
    hwy::DisableTargets(timed.disabled_targets);
    while (state.KeepRunning()) {
      const Graph graph(timed.operation, timed.properties, input, aux);
      if (aux2 != nullptr)
        gegl_node_set(graph.feed("aux2", "gegl:buffer-source"), "buffer", aux2, nullptr);
      for (const Rect& part :
           timed.square > 0 ? cut(extent, {timed.square, timed.square}) : std::vector{extent}) {
        const GeglRectangle roi = op::to_gegl(part);
        gegl_node_blit_buffer(graph.node(), output.get(), &roi, 0, GEGL_ABYSS_NONE);
      }
    }
  });
}

}  // namespace phasor::test
