#include "pipeline/map_notes.h"

#include <glib/gi18n-lib.h>

#include "base/message.h"
#include "engine/maps/mistakes.h"

namespace phasor::pipeline {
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

std::string describe_distances(const Encoding& encoding) {
  return encoding.farthest > 1e4 * encoding.nearest
             ? message(_("The depth map is read as distance, from %.4g to infinity."),
                       encoding.nearest)
             : message(_("The depth map is read as distance, from %.4g to %.4g."), encoding.nearest,
                       encoding.farthest);
}

/// Nothing for what the user chose, or for plain grey. Which scale the colours follow is always a
/// guess.
std::string describe(const Encoding& encoding) {
  if (encoding.kind == Encoding::Kind::kColors) return describe_colors(encoding.scale);
  if (!encoding.guessed) return {};
  switch (encoding.kind) {
    case Encoding::Kind::kAlpha:
      return _("The depth map is read as a mask in its alpha channel, in which opaque is near.");
    case Encoding::Kind::kDisparity:
      return message(_("The depth map is read as disparity, from %.4g (far) to %.4g (near). If it "
                       "holds distances, set depth-units."),
                     encoding.farthest, encoding.nearest);
    case Encoding::Kind::kDistance:
      return describe_distances(encoding);
    default:
      return {};
  }
}

std::string describe_sliver(const Encoding& encoding) {
  std::string range = message(_("The depth map uses only %.2g to %.2g of the range from 0 to "
                                "1, so the blur will be almost even."),
                              encoding.farthest, encoding.nearest);
  if (encoding.kind != Encoding::Kind::kStored) return range;
  return range + ' ' +
         _("If it holds millimetres, set the depth units to distance; to stretch it, set them to "
           "disparity.");
}

std::string describe_miss() {
  return _(
      "All of the depth map lies beyond depth-near or depth-far, so the blur will be even. In a "
      "map of 8 or 16 bits, the values run from 0 to 1.");
}

std::string describe_reversal(const Encoding& encoding) {
  return message(
      _("As it is read, the depth map gets nearer towards its top, which few photos do. If it "
        "is back to front, set depth-units to %s."),
      encoding.kind == Encoding::Kind::kDistance ? "disparity" : "distance");
}

}  // namespace

std::vector<Note> notes_on_depth(const Scene& scene, const maps::Reading& reading, bool inverted) {
  const Depth& depth = *scene.depth;
  std::vector<Note> notes;
  const auto warn = [&notes](const std::string& text) {
    notes.push_back({Note::Topic::kMap, text, true});
  };
  const maps::RawMap& map = depth.raw;
  const Encoding encoding = depth.encoding_under(reading);
  if (const std::string guess = describe(encoding); !guess.empty()) {
    notes.push_back({Note::Topic::kMap, guess});
  }
  for (const std::string& remark : depth.remarks) notes.push_back({Note::Topic::kMap, remark});
  for (const std::string& warning : depth.warnings) warn(warning);
  // What follows are the user's mistakes in choosing a map.
  if (depth.kind == Depth::Kind::kEstimated) return notes;
  // A map of one value is the same in any shape, and is a way to ask for an even blur.
  if (encoding.farthest == encoding.nearest && encoding.kind == Encoding::Kind::kStored)
    return notes;

  const Rect covers = scene.place_of(depth.covers);
  const bool misshapen = maps::shapes_differ(map.extent, covers);
  if (misshapen) {
    warn(message(_("The depth map is %d×%d and the picture is %d×%d, so the map is "
                   "distorted to fit. Is one of them turned or cropped?"),
                 map.extent.x.size(), map.extent.y.size(), covers.x.size(), covers.y.size()));
  }
  if (!misshapen && map.origin != maps::Origin::kZChannel && is_the_photo(map, scene.photo)) {
    warn(_("The depth map looks like the picture itself, not like its depth."));
  } else if (encoding.kind == Encoding::Kind::kBrightness) {
    warn(_("The depth map has colours of no known scale, so its brightness is taken for depth."));
  } else if (encoding.off_scale) {
    warn(_("The depth map has colours of no known scale, so the closest scale is used."));
  } else if (encoding.is_fixed) {
    if (lies_beyond_range(map, encoding)) warn(describe_miss());
  } else if (uses_a_sliver(encoding)) {
    warn(describe_sliver(encoding));
  } else if (!inverted && !depth.is_coarse() && seems_back_to_front(map, encoding)) {
    warn(describe_reversal(encoding));
  }
  return notes;
}

std::vector<Note> notes_on_matte(const Scene& scene) {
  const Matte& matte = *scene.matte;
  std::vector<Note> notes;
  const auto warn = [&notes](const std::string& text) {
    notes.push_back({Note::Topic::kMatte, text, true});
  };
  const Rect& own = matte.coverage.extent;
  const Rect covers = scene.place_of(matte.covers);
  if (maps::shapes_differ(own, covers)) {
    warn(message(_("The matte is %d×%d and the picture is %d×%d, so the matte is distorted to fit. "
                   "Is one of them turned or cropped?"),
                 own.x.size(), own.y.size(), covers.x.size(), covers.y.size()));
  }
  const auto [is_cut_out, subject, partial] = matte.survey;
  if (partial > 0.6) {
    warn(
        _("The matte is mostly grey, like a depth map or a photo. In a matte, the subject is white "
          "and all else is black."));
  } else if (partial == 0 && (subject == 0 || subject == 1)) {
    warn(_("The matte is blank, so it tells no subject from its background."));
  }
  return notes;
}

}  // namespace phasor::pipeline
