#include "plugin/last_values.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <string>

#include "base/message.h"
#include "kernel/number.h"
#include "pipeline/resolve.h"
#include "settings/preset_format.h"

namespace phasor::plugin {
namespace {

constexpr const char* kSettings = "phasor-last-settings";
constexpr const char* kMerge = "phasor-last-merge";
constexpr const char* kDepth = "phasor-last-depth-map";
constexpr const char* kMatte = "phasor-last-matte";

using Parasite = std::unique_ptr<GimpParasite, FreeWith<gimp_parasite_free>>;

Parasite parasite(const char* name, guint32 flags, const std::string& text) {
  return Parasite(gimp_parasite_new(name, flags, text.size(), text.data()));
}

std::string take_text(GimpParasite* found) {
  return found == nullptr ? "" : text_of(Parasite(found).get());
}

std::string format_source(const DepthSource& source) {
  return message("%d,%d", static_cast<int>(source.kind),
                 source.drawable == kNoItem ? -1 : id_of(source.drawable));
}

/// A drawable cannot be its own map.
DepthSource parse_source(const std::string& text, Item drawable) {
  const std::optional<std::vector<double>> numbers = kernel::parse_number_list(text);
  const auto is_int = [](double number) { return std::abs(number) <= G_MAXINT; };
  if (!numbers || numbers->size() != 2 || !std::ranges::all_of(*numbers, is_int) ||
      numbers->back() == id_of(drawable)) {
    return {};
  }
  return {static_cast<DepthSource::Kind>(static_cast<int>(numbers->front())),
          item_with_id(static_cast<int>(numbers->back()))};
}

}  // namespace

void remember(Image image, const LastValues& values) {
  const std::string preset =
      settings::format_preset(pipeline::for_any_photo(values.settings, values.depth.found.get()));
  check(gimp_attach_parasite(parasite(kSettings, GIMP_PARASITE_PERSISTENT, preset).get()));
  check(gimp_attach_parasite(
      parasite(kMerge, GIMP_PARASITE_PERSISTENT, values.merge ? "1" : "0").get()));
  if (gimp_image_is_valid(image)) {
    check(
        gimp_image_attach_parasite(image, parasite(kDepth, 0, format_source(values.depth)).get()));
    check(
        gimp_image_attach_parasite(image, parasite(kMatte, 0, format_source(values.matte)).get()));
  }
}

LastValues last_values(Item drawable) {
  LastValues values;
  try {
    values.settings = settings::parse_preset(take_text(gimp_get_parasite(kSettings)));
  } catch (const Error&) {
    values.settings = {};  // The first run, or the values of a newer version.
  }
  values.merge = take_text(gimp_get_parasite(kMerge)) == "1";

  const Image image = gimp_item_get_image(drawable);
  const std::string own = take_text(gimp_image_get_parasite(image, kDepth));
  // A focus that was set by hand belongs to the image that it was set in.
  if (own.empty() && values.settings.has_depth_source()) {
    values.settings.set_number("auto-focus", 1);
  }
  values.depth = parse_source(own, drawable);
  values.matte = parse_source(take_text(gimp_image_get_parasite(image, kMatte)), drawable);
  return values;
}

}  // namespace phasor::plugin
