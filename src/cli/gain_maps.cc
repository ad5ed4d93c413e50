#include "cli/gain_maps.h"

#include <glib/gi18n-lib.h>

#include <utility>
#include <vector>

#include "cli/scene.h"
#include "image/loops.h"

namespace phasor::cli {
namespace {

bool has_gain_map(const files::StoredPicture& photo) try {
  return photo.gain_map().has_value();
} catch (const Error&) {
  return true;
}

/// Where the photo's colours were unmixed, both of a pixel's surfaces get its one gain.
depth::DepthMap split_for_gains(depth::DepthMap map, const Source& gains) {
  if (!map.splits) return map;
  map.splits = [gains, splits = std::move(map.splits)](const Rect& rect, const auto& visit) {
    splits(rect, [&](const depth::SplitPixels& split) {
      if (split.colors == nullptr) return visit(split);
      Rect box;
      for (const depth::SplitPixel& at : split.pixels)
        box = hull(box, square_around(at.x, at.y, 0));
      const Plane own = copy_of(gains, box);
      std::vector<float> both;
      for (const depth::SplitPixel& at : split.pixels) {
        const float* gain = own.view().at(at.x, at.y);
        for (int side = 0; side < 2; ++side) both.insert(both.end(), gain, gain + gains.channels());
      }
      visit({split.pixels, both.data()});
    });
  };
  return map;
}

}  // namespace

Option gain_map_option() {
  return {"gain-map", _("NAME"),
          _("Whether to blur the true brightness that a phone has recorded in a gain map, and keep "
            "it in the result (ignore, use; default ignore)")};
}

GainMapWish gain_map_wish(const Arguments& arguments) {
  const std::optional<std::string> word = arguments.choice("gain-map", {"ignore", "use"});
  return !word ? GainMapWish::kUnsaid : *word == "use" ? GainMapWish::kUse : GainMapWish::kIgnore;
}

std::unique_ptr<files::GainMap> open_gain_map(const files::StoredPicture& stored,
                                              const pipeline::PhotoFile& photo, GainMapWish wish,
                                              batch::Job& job) {
  const path& name = job.files.photo.name;
  if (wish == GainMapWish::kUnsaid && has_gain_map(stored)) {
    job.note(name, _("Its gain map is left out; --gain-map use blurs the light that it records."));
  }
  if (wish != GainMapWish::kUse) return nullptr;

  std::unique_ptr<files::GainMap> map;
  try {
    if (photo.is_original && has_gain_map(stored)) {
      throw files::ForeignGainMap(_("it belongs to the blurred picture, and not to the original"));
    }
    map = files::GainMap::of(stored, photo.pixels->picture());
  } catch (const files::ForeignGainMap& why) {
    job.warn(name, message(_("its gain map is left out: %s"), why.what()));
    return nullptr;
  } catch (const Error& error) {
    throw cannot_read(name, error.what());
  }
  if (!map) {
    job.note(name, _("It has no gain map, so it is blurred as it is."));
    return nullptr;
  }
  if (!map->fits()) {
    job.warn(name, _("its gain map has other proportions than the picture, and may not match it"));
  }
  if (map->scale().is_guessed) {
    job.warn(name, message(_("its metadata has lost the gain map's range, so %.1f stops are taken"),
                           map->scale().full_headroom));
  }
  return map;
}

files::Picture apply_gain_map(files::GainMap& map, pipeline::PhotoFile& photo,
                              pipeline::Request& request, batch::Job& job) {
  const path& name = job.files.photo.name;
  const files::Format& format = *job.files.format;
  if (request.settings.number("lamp-boost") > 0) {
    job.note(name, _("Its gain map says how bright the lamps were, so lamp-boost is 0."));
    request.settings.set_number("lamp-boost", 0);
  }
  if (format.hdr == files::Hdr::kNone) {
    job.note(name, message(_("The result is plain, since %s holds no gain map: its discs are "
                             "brighter, but none is brighter than white."),
                           format.name.c_str()));
  }
  return reading(name, [&] {
    const files::Picture& plain = photo.pixels->picture();
    files::Picture like = holds_light(format.hdr) ? as_hdr(plain, format.hdr) : plain;
    photo.scene.photo = map.light(photo.scene.photo, like.color.primaries);
    return like;
  });
}

batch::Rendering::Gains blur_of_gains(files::GainMap& map, pipeline::Parameters parameters,
                                      pipeline::Scene& light) {
  pipeline::Scene scene = light;
  scene.photo = map.gains();
  scene.unpainted_depth = split_for_gains(share_depth(parameters, light), scene.photo);
  parameters.lens.highlights = {};
  parameters.grain = {};
  return {scene, {parameters, scene.photo.extent}};
}

}  // namespace phasor::cli
