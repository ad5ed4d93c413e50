// An iPhone appends grey pictures to a JPEG, whose own XMP tells a map from a matte or a gain map.
#include <glib/gi18n-lib.h>

#include "files/read/jpeg_inside.h"
#include "files/read/readers.h"
#include "files/read/signatures.h"

namespace phasor::files::jpeg {

Inside find_apples(const Contents& file, const Segments& segments) {
  constexpr std::string_view kPixelData = "http://ns.apple.com/pixeldatainfo/1.0";
  Inside inside;
  for (const std::string_view bytes : appended_pictures(file.bytes(), segments)) try {
      if (bytes.empty()) {
        throw Error(
            _("the pictures that were appended to the file, where a depth map would be, are cut "
              "off"));
      }
      if (!is_jpeg(bytes)) continue;
      const Contents picture = file.part(bytes);
      const xmp::Node said = xmp_that_mentions(read_segments(picture).metadata, {kPixelData});
      const std::string_view type = text_of(said.find({kPixelData, "AuxiliaryImageType"}));
      // A matte's type says "depth" too.
      if (text_of(said.find({kPixelData, "AuxiliaryImageSubType"})) == "portraiteffectsmatte") {
        inside.matte = [=] { return StoredMatte{read_jpeg(picture)}; };
        continue;
      }
      if ((type != "disparity" && type != "depth") || inside.depth) continue;
      DepthScale scale;
      if (type == "depth") {
        scale = {DepthScale::Kind::kEvenDistance,
                 number_of(said.find({kPixelData, "FloatMinValue"})).value_or(0),
                 number_of(said.find({kPixelData, "FloatMaxValue"})).value_or(0)};
      }
      inside.depth = [=] { return StoredDepth{.pixels = read_jpeg(picture), .scale = scale}; };
    } catch (const Error&) {
      if (!inside.depth) throw;  // Damage after the depth costs only a matte.
    }
  return inside;
}

}  // namespace phasor::files::jpeg
