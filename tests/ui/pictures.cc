#include "tests/ui/pictures.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "gegl/maps.h"
#include "pipeline/pipeline.h"
#include "pipeline/providers.h"

namespace phasor::ui {
namespace {

constexpr const char* kLight = "RaGaBaA float";

std::vector<float> values_of(GeglBuffer* buffer, const Babl* format) {
  std::vector<float> values(op::extent_of(buffer).area() * babl_format_get_n_components(format));
  gegl_buffer_get(buffer, nullptr, 1, format, values.data(), GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  return values;
}

Ref<GeglBuffer> blank_like(GeglBuffer* model, const GeglRectangle& extent) {
  return Ref<GeglBuffer>(gegl_buffer_new(&extent, gegl_buffer_get_format(model)));
}

}  // namespace

Color patches(int x, int y) {
  const int patch = x / 12 + 7 * (y / 10);
  const auto level = [patch](int period) { return 1.0F * (patch % period) / (period - 1); };
  return {level(2), level(3), level(5), x < 12 ? 0.5F : 1};
}

Painter ramp(int width) {
  return [width](int x, int) {
    const float level = 1.0F * x / (width - 1);
    return Color{level, level, level, 1};
  };
}

void paint(GeglBuffer* buffer, const Painter& painter) {
  const Size size = op::extent_of(buffer).size();
  std::vector<Color> row(size.x);
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x) row[x] = painter(x, y);
    const GeglRectangle place{0, y, size.x, 1};
    gegl_buffer_set(buffer, &place, 0, babl_format("R'G'B'A float"), row.data(),
                    GEGL_AUTO_ROWSTRIDE);
  }
}

Ref<GeglBuffer> new_picture(Size size, const Painter& painter, const char* format) {
  const GeglRectangle extent{0, 0, size.x, size.y};
  Ref<GeglBuffer> buffer(gegl_buffer_new(&extent, babl_format(format)));
  paint(buffer.get(), painter);
  return buffer;
}

Ref<GeglBuffer> copy_of(GeglBuffer* buffer) {
  const Size size = op::extent_of(buffer).size();
  Ref<GeglBuffer> copy = blank_like(buffer, {0, 0, size.x, size.y});
  gegl_buffer_copy(buffer, nullptr, GEGL_ABYSS_NONE, copy.get(),
                   gegl_buffer_get_extent(copy.get()));
  return copy;
}

std::shared_ptr<pipeline::Depth> as_map(GeglBuffer* buffer) {
  return pipeline::depth_from_map(op::raw_map(buffer));
}

Ref<GeglBuffer> blurred(GeglBuffer* input, const Values& values, GeglBuffer* depth,
                        GeglBuffer* matte) {
  pipeline::Scene scene = {op::source_of(input), depth != nullptr ? as_map(depth) : nullptr};
  if (matte != nullptr) scene.matte = pipeline::matte_from_map(op::raw_map(matte));
  return rendered(scene, values, input);
}

Ref<GeglBuffer> rendered(const pipeline::Scene& scene, const Values& values, GeglBuffer* like) {
  const pipeline::Pipeline blur(parameters_of(settings_of(values), scene), scene.photo.extent);
  Ref<GeglBuffer> result = blank_like(like, op::to_gegl(blur.bounds()));
  blur.render(scene, blur.bounds(),
              op::writer(result.get(), op::working_format(gegl_buffer_get_format(like)), 0),
              op::gegl_workers());
  return result;
}

Ref<GeglBuffer> mixed(GeglBuffer* from, GeglBuffer* to, GeglBuffer* mask) {
  std::vector<float> values = values_of(from, babl_format(kLight));
  const std::vector<float> others = values_of(to, babl_format(kLight));
  const std::vector<float> shares = values_of(mask, op::depth_format(gegl_buffer_get_format(mask)));
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = std::lerp(values[i], others.at(i), shares.at(i / 4));
  }
  Ref<GeglBuffer> result = blank_like(from, *gegl_buffer_get_extent(from));
  gegl_buffer_set(result.get(), nullptr, 0, babl_format(kLight), values.data(),
                  GEGL_AUTO_ROWSTRIDE);
  return result;
}

float difference(GeglBuffer* a, GeglBuffer* b) {
  if (op::extent_of(a).size() != op::extent_of(b).size()) return INFINITY;
  const std::vector<float> first = values_of(a, babl_format(kLight));
  const std::vector<float> second = values_of(b, babl_format(kLight));
  float largest = 0;
  for (std::size_t i = 0; i < first.size(); ++i) {
    const float gap = std::abs(first[i] - second[i]);
    largest = std::isnan(gap) ? INFINITY : std::max(largest, gap);
  }
  return largest;
}

}  // namespace phasor::ui
