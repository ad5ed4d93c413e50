#include "settings/depth.h"

#include <glib/gi18n-lib.h>

#include "base/message.h"
#include "engine/maps/mistakes.h"

namespace phasor::settings {
namespace {

using maps::Encoding;

std::string describe_colors(maps::ColorScale scale) {
  const std::string name(maps::name_of(scale));
  return maps::red_is_near(scale)
             ? message(_("The depth map is read as the %s colour scale, in which red is near."),
                       name.c_str())
             : message(_("The depth map is read as the %s colour scale, in which bright is near."),
                       name.c_str());
}

std::string describe_distances(const Encoding& reading) {
  return reading.farthest > 1e4 * reading.nearest
             ? message(_("The depth map is read as distance, from %.4g to infinity."),
                       reading.nearest)
             : message(_("The depth map is read as distance, from %.4g to %.4g."), reading.nearest,
                       reading.farthest);
}

/// Nothing for what the user chose, or for plain grey. Which scale the colours follow is always a
/// guess.
std::string describe(const Encoding& reading) {
  if (reading.kind == Encoding::Kind::kColors) return describe_colors(reading.scale);
  if (!reading.guessed) return {};
  switch (reading.kind) {
    case Encoding::Kind::kAlpha:
      return _("The depth map is read as a mask in its alpha channel, in which opaque is near.");
    case Encoding::Kind::kDisparity:
      return message(_("The depth map is read as disparity, from %.4g (far) to %.4g (near)."),
                     reading.farthest, reading.nearest);
    case Encoding::Kind::kDistance:
      return describe_distances(reading);
    default:
      return {};
  }
}

std::string describe_sliver(const Encoding& reading) {
  std::string range = message(_("The depth map uses only %.2g to %.2g of the range from 0 to "
                                "1, so the blur will be almost even."),
                              reading.farthest, reading.nearest);
  if (reading.kind != Encoding::Kind::kStored) return range;
  return range + ' ' +
         _("If it holds millimetres, set the depth units to distance; to stretch it, set them to "
           "disparity.");
}

}  // namespace

Encoding detect_encoding(const Settings& settings, const maps::RawMap& map) {
  return maps::detect_encoding(map, static_cast<maps::DepthUnits>(settings.number("depth-units")));
}

MapReport report_on(const maps::RawMap& map, const Encoding& reading, const Source& photo) {
  MapReport report = {describe(reading), {}};
  // A map of one value is the same in any shape, and is a way to ask for an even blur.
  if (reading.farthest == reading.nearest && reading.kind == Encoding::Kind::kStored) return report;

  std::vector<std::string>& warnings = report.warnings;
  const bool misshapen = maps::shapes_differ(map.extent, photo.extent);
  if (misshapen) {
    warnings.push_back(message(_("The depth map is %d×%d and the picture is %d×%d, so the map is "
                                 "distorted to fit. Is one of them turned or cropped?"),
                               map.extent.x.size(), map.extent.y.size(), photo.extent.x.size(),
                               photo.extent.y.size()));
  }
  if (!misshapen && map.origin != maps::Origin::kZChannel && maps::is_the_photo(map, photo)) {
    warnings.emplace_back(_("The depth map looks like the picture itself, not like its depth."));
  } else if (reading.kind == Encoding::Kind::kBrightness) {
    warnings.emplace_back(
        _("The depth map has colours of no known scale, so its brightness is taken for depth."));
  } else if (reading.off_scale) {
    warnings.emplace_back(
        _("The depth map has colours of no known scale, so the closest scale is used."));
  } else if (maps::uses_a_sliver(reading)) {
    warnings.push_back(describe_sliver(reading));
  }
  return report;
}

double focus_at(const Settings& settings, const depth::DepthMap& map, double x, double y) {
  const float depth = maps::depth_at(map, x, y);
  return settings.number("invert-depth") != 0 ? 1 - depth : depth;
}

}  // namespace phasor::settings
