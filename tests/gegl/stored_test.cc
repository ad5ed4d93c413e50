// What users have stored must keep its meaning. The fixtures are never edited.
#include <fstream>
#include <sstream>
#include <string>

#include "tests/engine/blur.h"
#include "tests/support/graph.h"
#include "tests/support/spot.h"

namespace phasor::test {
namespace {

TEST(Stored, AGraphOpensWithAllItsSettings) {
  const Picture picture = night_scene(150, 100);
  // Not gegl_node_new_from_file(), which leaks the text.
  std::ostringstream xml;
  xml << std::ifstream(PHASOR_FIXTURES "/graph.xml").rdbuf();
  const Ref<GeglNode> graph(gegl_node_new_from_xml(xml.str().c_str(), PHASOR_FIXTURES));
  ASSERT_NE(graph, nullptr);
  GeglNode* first = gegl_node_get_output_proxy(graph.get(), "output");
  while (GeglNode* earlier = gegl_node_get_producer(first, "input", nullptr)) first = earlier;
  gegl_node_link(gegl_node_new_child(graph.get(), "operation", "gegl:buffer-source", "buffer",
                                     to_buffer(picture).get(), nullptr),
                 first);
  Picture result(picture.rect);
  const GeglRectangle extent = op::to_gegl(picture.rect);
  gegl_node_blit(graph.get(), 1, &extent, babl_format("RGBA float"), result.values.data(),
                 GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);

  using kernel::Profile;
  const lens::Lens even = {
      kernel::make_kernel(
          {.quality = kernel::Quality::kHigh, .profile = Profile::kCustom, .curve = "0.2,0.3,1"}),
      7.5, 1.5, lens::Highlights::from_settings(0.4, 0.8), lens::Border::kWrap};
  const lens::Lens ring = lens_of(20 * (0.75 - 0.1 - 0.15),
                                  {.components = 4, .profile = Profile::kRing, .amount = 0.7});
  EXPECT_LT(difference(result, bokeh(bokeh(picture, even), ring)), 0.008);
}

TEST(Stored, AKernelDrawsItsDisc) {
  std::string text;
  ASSERT_TRUE(std::getline(std::ifstream(PHASOR_FIXTURES "/kernel.txt"), text));
  const Ref<GeglBuffer> light = to_buffer(point_of_light(sized(1, 1).grown({130, 130}), 0, 0));
  const Spot spot(Graph("phasor:bokeh", {{"radius", 40.0}, {"kernel", text}}, light.get()).render(),
                  0, 0);
  const double level = spot.mean(0, 30);
  EXPECT_NEAR(spot.falls_through(level / 2), 40, 0.1);
  EXPECT_NEAR(spot.deviation(0, 35, [=](double) { return level; }) / level, 0.0039, 5e-4);
}

}  // namespace
}  // namespace phasor::test
