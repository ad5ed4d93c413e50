#include "gegl/frame.h"

#include <cmath>

#include "gegl/buffers.h"

namespace phasor::op {
namespace {

bool runs(GeglNode* node, const char* operation) {
  return g_strcmp0(gegl_node_get_operation(node), operation) == 0;
}

GeglNode* feeder_of(GeglNode* node) {
  GeglNode* feeder = gegl_node_get_producer(node, "input", nullptr);
  // A plain graph need not use its input, as that of a group of layers does not.
  if (feeder == nullptr || !runs(feeder, "GraphNode")) return feeder;
  return gegl_node_get_output_proxy(feeder, "output");
}

}  // namespace

std::optional<Rect> source_frame(GeglNode* node) {
  Point moved;
  GeglNode* head = nullptr;
  for (GeglNode* next = feeder_of(node); next != nullptr; next = feeder_of(next)) {
    head = next;
    if (!runs(next, "gegl:translate")) continue;
    Point step;
    gegl_node_get(next, "x", &step.x, "y", &step.y, nullptr);
    moved = {moved.x + step.x, moved.y + step.y};
  }
  if (head == nullptr) return std::nullopt;
  const GeglRectangle box = gegl_node_get_bounding_box(head);
  if (gegl_rectangle_is_empty(&box) || gegl_rectangle_is_infinite_plane(&box)) return std::nullopt;
  return to_rect(box).shifted(std::lround(moved.x), std::lround(moved.y));
}

}  // namespace phasor::op
