#include <string>

#include "tests/bench/gimp/built_in.h"

namespace phasor::plugin {

// GIMP 2.10 has no procedure for the filter. So it is run once from its dialog, and then repeated.
std::function<void()> built_in_blur(const Window& canvas, Item layer, int radius) {
  const Image image = gimp_item_get_image(layer);
  const auto run_by = [image](const std::string& keys) {
    gimp_image_clean_all(image);
    press(keys);
    if (!eventually([image] { return gimp_image_is_dirty(image); })) throw Error("No blur came.");
  };
  canvas.activate();
  open_menus({"alt+r", "b"});
  press("n");
  if (!Window("^Lens Blur$").found()) throw Error("GIMP's Lens Blur did not open.");
  std::string keys = "alt+p ctrl+a";
  for (const char digit : std::to_string(radius)) keys += {' ', digit};
  run_by(keys + " Return alt+o");
  canvas.activate();
  return [run_by] { run_by("ctrl+f"); };
}

}  // namespace phasor::plugin
