// Writes the sample picture, and its depth map if asked, as PNG files.
#include <iostream>

#include "tools/night_scene.h"

int main(int argc, char** argv) {
  using namespace phasor::tools;
  if (argc != 2 && argc != 3) {
    std::cerr << "usage: phasor-scene PICTURE.png [DEPTH.png]\n";
    return 2;
  }
  for (int i = 1; i < argc; ++i) {
    const Surface surface =
        draw_night_scene(1800, 1200, i == 1 ? Drawing::kPicture : Drawing::kDepth);
    if (const cairo_status_t status = cairo_surface_write_to_png(surface.get(), argv[i])) {
      std::cerr << "cannot write " << argv[i] << ": " << cairo_status_to_string(status) << '\n';
      return 1;
    }
  }
}
