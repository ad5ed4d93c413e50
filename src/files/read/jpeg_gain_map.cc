// A JPEG's gain map is a JPEG appended to it, whose own header says what its samples mean.
#include <glib/gi18n-lib.h>

#include <algorithm>

#include "files/read/jpeg_inside.h"
#include "files/read/readers.h"
#include "files/read/signatures.h"
#include "files/tags/exif.h"

namespace phasor::files::jpeg {
namespace {

bool xmp_mentions(const Segments& segments, std::string_view text) {
  return std::ranges::any_of(segments.metadata.xmp,
                             [text](const Contents& packet) { return mentions(packet, text); });
}

/// Nothing if the picture is no gain map. Where it has several descriptions, ISO's counts.
std::optional<GainScale> scale_of(const Segments& map, const Segments& photo) {
  // A preview may have a copy of the words by which the photo announces its map.
  if (map.iso_gain.bytes() == kIsoGainVersions || xmp_mentions(map, xmp::kContainer))
    return std::nullopt;
  const bool is_adobes = xmp_mentions(map, kAdobeGainSpace);
  const bool is_apples = xmp_mentions(map, kAppleGainType) || xmp_mentions(map, kAppleGainSpace);
  try {
    if (!map.iso_gain.empty()) return gain_scale_in_iso(map.iso_gain.bytes());
  } catch (const ForeignGainMap&) {
    if (!is_adobes) throw;
  }
  if (!is_adobes && !is_apples) return std::nullopt;
  const xmp::Node said = xmp_that_mentions(map.metadata, {kAdobeGainSpace, kAppleGainSpace});
  return is_adobes ? gain_scale_in_xmp(said)
                   : apples_gain_scale(said, bare_exif(photo.metadata.exif).bytes());
}

}  // namespace

std::optional<StoredGainMap> find_gain_map(const Contents& file, const Segments& segments,
                                           Orientation orientation) {
  const bool is_announced = !segments.iso_gain.empty() || xmp_mentions(segments, kAdobeGainSpace);
  std::vector<std::string_view> pictures = appended_pictures(file.bytes(), segments);
  // Ultra HDR's own directory puts the map right after the photo, and can do without the index.
  if (is_announced && pictures.empty()) pictures = {following_picture(file.bytes(), segments)};
  for (const std::string_view bytes : pictures) {
    if (!is_jpeg(bytes)) continue;
    const Contents picture = file.part(bytes);
    const Segments own = read_segments(picture);
    if (const std::optional<GainScale> scale = scale_of(own, segments)) {
      return StoredGainMap{read_jpeg(picture), orientation, *scale, own.profile};
    }
  }
  // An editor that drops the map may keep the words that announce it, but not an index to it.
  if (is_announced && segments.count(Segments::Indexed::Kind::kOther) > 0) {
    throw Error(_("it is cut off, or has lost its description"));
  }
  return std::nullopt;
}

}  // namespace phasor::files::jpeg
