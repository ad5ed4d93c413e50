#include "settings/render.h"

#include <algorithm>

#include "gegl/connect.h"
#include "settings/operations.h"

namespace phasor::settings {
namespace {

/// Each piece reads a margin of one radius again, so pieces grow with the radius, as far as memory
/// and a progress bar that moves allow.
int piece_size_for(double radius) { return std::clamp(static_cast<int>(16 * radius), 2048, 4096); }

GeglNode* source(GeglNode* graph, GeglBuffer* buffer) {
  return gegl_node_new_child(graph, "operation", "gegl:buffer-source", "buffer", buffer, nullptr);
}

/// Where part `index` of `count` nearly equal parts of `length` starts.
int cut(int length, int index, int count) {
  return static_cast<int>(gint64{length} * index / count);
}

}  // namespace

Blur::Blur(const Settings& settings, GeglBuffer* input, GeglBuffer* depth)
    : graph_(gegl_node_new()), piece_size_(piece_size_for(settings.number("radius"))) {
  const char* name = depth == nullptr ? kBokeh : kDepthOfField;
  require_operation(name);
  settings.validate();
  operation_ = gegl_node_new_child(graph_.get(), "operation", name, nullptr);
  settings.apply_to(operation_);
  gegl_node_link(source(graph_.get(), input), operation_);
  if (depth != nullptr) connect_pads(source(graph_.get(), depth), "output", operation_, "aux");
}

GeglRectangle Blur::extent() const { return gegl_node_get_bounding_box(operation_); }

bool Blur::render(const GeglRectangle& area, GeglBuffer* output, const Progress& progress) const {
  const int columns = (area.width + piece_size_ - 1) / piece_size_;
  const int rows = (area.height + piece_size_ - 1) / piece_size_;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const double done = static_cast<double>(row * columns + column) / (rows * columns);
      if (progress && !progress(done)) return false;
      const int left = cut(area.width, column, columns);
      const int top = cut(area.height, row, rows);
      const GeglRectangle piece{area.x + left, area.y + top,
                                cut(area.width, column + 1, columns) - left,
                                cut(area.height, row + 1, rows) - top};
      gegl_node_blit_buffer(operation_, output, &piece, 0, GEGL_ABYSS_NONE);
    }
  }
  return !progress || progress(1);
}

}  // namespace phasor::settings
