#include <string>
#include <utility>

#include "tests/bench/gimp/built_in.h"

namespace phasor::plugin {

// GIMP 2.10 has no procedure for the filter, so it is run from its dialog.
std::function<void()> built_in_blur(const Window& canvas, Item layer, int radius) {
  const Image image = gimp_item_get_image(layer);
  gimp_image_clean_all(image);  // This would close the dialog.
  canvas.activate();
  open_menus({"alt+r", "b"});
  press("n");
  if (!Window("^Lens Blur$").found()) throw Error("GIMP's Lens Blur did not open.");
  std::string keys = "Tab Tab Tab ctrl+a";
  for (const char digit : std::to_string(radius)) keys += {' ', digit};
  press(keys + " Tab");
  // The preview would do the work beforehand. Once off, it stays off.
  static bool previews = true;
  if (std::exchange(previews, false)) press("alt+p");

  canvas.activate();  // Return on the canvas means OK.
  return [image] {
    press("Return");
    if (!eventually([image] { return gimp_image_is_dirty(image); })) throw Error("No blur came.");
  };
}

}  // namespace phasor::plugin
