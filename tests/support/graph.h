// One operation in a GEGL graph, from buffer to buffer.
#pragma once

#include <gegl.h>

#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "base/owners.h"
#include "gegl/buffers.h"
#include "tests/support/picture.h"

namespace phasor::test {

/// A choice is given by its name.
using Properties = std::vector<std::pair<std::string, std::variant<double, std::string>>>;

/// Stores a picture of one or four channels in `format`, or else as the linear floats that it is.
Ref<GeglBuffer> to_buffer(const Picture& picture, const Babl* format = nullptr);

using op::to_rect;

class Graph {
 public:
  /// Either buffer may be null.
  Graph(const char* operation, const Properties& properties, GeglBuffer* input,
        GeglBuffer* aux = nullptr);

  GeglNode* node() const { return node_; }
  Rect extent() const { return to_rect(gegl_node_get_bounding_box(node_)); }
  void set(const Properties& properties) const;

  /// Adds another operation, and connects it to one of this one's pads.
  GeglNode* feed(const char* pad, const char* operation) const;

  /// As linear RGBA.
  Picture render() const { return render(extent()); }
  Picture render(const Rect& rect, double scale = 1) const;
  Picture render_in_chunks(Size chunk) const;

 private:
  Ref<GeglNode> graph_;
  GeglNode* node_;
};

}  // namespace phasor::test
