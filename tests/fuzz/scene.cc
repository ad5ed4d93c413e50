// Any text must be refused with an Error, or else give a scene that renders to finite pixels.
#include <cmath>

#include "image/error.h"
#include "image/loops.h"
#include "pipeline/pipeline.h"
#include "pipeline/stored/scene_text.h"
#include "tests/fuzz/targets.h"

namespace phasor::fuzz {
namespace {

bool renders(const pipeline::StoredScene& stored) {
  const Rect extent = rect_of({24, 16});
  Plane photo(extent, 2);
  fill(photo.view(), 1);
  const pipeline::Scene scene =
      stored.laid_on({{extent, ColorModel::kGrey, access_to<ConstView>(photo.view())}});
  settings::Settings settings;
  for (const auto& [name, text] : {std::pair{"radius", "2"}, {"auto-matte", "true"}})
    settings.set_text(name, text);
  Plane result(extent, 2);
  pipeline::Pipeline(parameters_of(settings, scene), extent)
      .render(scene, extent, access_to(result.view()));
  bool finite = true;
  for_each_point(extent, [&](int x, int y) { finite &= std::isfinite(*result.view().at(x, y)); });
  return finite;
}

}  // namespace

std::string scene(std::string_view bytes) {
  // A fuzzer would never guess the check, and so never get to the fields.
  const std::string checked = pipeline::with_check(bytes.substr(0, bytes.rfind(';') + 1));
  for (const std::string_view text : {bytes, std::string_view(checked)}) {
    try {
      if (!renders(pipeline::parse_scene(text))) return "a pixel is not finite";
    } catch (const Error&) {
      continue;
    }
  }
  return {};
}

}  // namespace phasor::fuzz
