#include "files/depth/google.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <memory>
#include <string>
#include <vector>

#include "files/depth/grey_picture.h"
#include "files/depth/xmp.h"

namespace phasor::files::embedded {
namespace {

constexpr std::string_view kGDepth = "http://ns.google.com/photos/1.0/depthmap";
constexpr std::string_view kGImage = "http://ns.google.com/photos/1.0/image";
constexpr std::string_view kDepthMap = "http://ns.google.com/photos/dd/1.0/depthmap";
constexpr std::string_view kImage = "http://ns.google.com/photos/dd/1.0/image";
constexpr std::string_view kItem = "http://ns.google.com/photos/dd/1.0/item";

/// Writers differ in the case of these words.
bool says(const Xmp::Property* property, const char* word) {
  return g_ascii_strcasecmp(std::string(text_of(property)).c_str(), word) == 0;
}

bool is_picture(Bytes bytes) { return is_jpeg(bytes) || is_png(bytes); }

/// Both formats store 0 for near, and describe the rest with the same fields.
EmbeddedDepth decode_map(Bytes picture, const Xmp& xmp, const Xmp::Property& format) {
  const auto field = [&](std::string_view name) {
    return xmp.sibling(format, {format.space, name});
  };
  if (!says(&format, "RangeLinear") && !says(&format, "RangeInverse")) {
    throw DepthError(
        message(_("the depth map has the unknown format %s"), quote(text_of(&format)).c_str()));
  }
  EmbeddedDepth map = decode_grey(picture);
  if (says(&format, "RangeLinear") && !says(field("Units"), "Diopters")) {
    distances_to_depths(map.values, number_of(field("Near")).value_or(0),
                        number_of(field("Far")).value_or(0));
  } else {
    for (float& value : map.values) value = 1 - value;
  }
  return map;
}

void keep_original(Bytes original, EmbeddedDepth& map) {
  if (!is_picture(original)) throw DepthError(_("the unblurred original in the file is damaged"));
  map.original.assign(original.begin(), original.end());
}

std::vector<std::uint8_t> from_base64(std::string_view text) {
  std::vector<std::uint8_t> bytes(text.size() / 4 * 3 + 6);
  int state = 0;
  guint saved = 0;
  // Some writers leave out the padding.
  std::string padded(text);
  const auto digits = std::ranges::count_if(text, [](char c) { return !g_ascii_isspace(c); });
  padded.append((4 - digits % 4) % 4, '=');
  bytes.resize(g_base64_decode_step(padded.c_str(), padded.size(), bytes.data(), &state, &saved));
  return bytes;
}

EmbeddedDepth decode_gdepth(const Xmp& xmp) {
  const Xmp::Property* format = xmp.first({kGDepth, "Format"});
  if (format == nullptr) throw_damaged(_("its description cannot be read"));
  EmbeddedDepth map = decode_map(from_base64(text_of(xmp.first({kGDepth, "Data"}))), xmp, *format);
  if (const Xmp::Property* original = xmp.first({kGImage, "Data"}))
    keep_original(from_base64(text_of(original)), map);
  return map;
}

/// One of the files that Dynamic Depth appends to the photo.
struct Item {
  std::string_view uri;
  bool picture;
  std::uint64_t offset;  ///< From the first of them.
  std::uint64_t length;
};

/// Lists the appended files, and finds where they start.
class Container {
 public:
  Container(Bytes file, const JpegStructure& jpeg, const Xmp& xmp) {
    const auto size_of = [&](const Xmp::Property* size) {
      return static_cast<std::uint64_t>(std::clamp(number_of(size).value_or(0), 0.0, 1e12));
    };
    const std::vector<const Xmp::Property*> types = xmp.all({kItem, "Mime"});
    std::uint64_t total = 0;
    // The first item is the photo itself.
    for (std::size_t i = 1; i < types.size(); ++i) {
      Item item = {text_of(xmp.sibling(*types[i], {kItem, "DataURI"})),
                   says(types[i], "image/jpeg") || says(types[i], "image/png"), total,
                   size_of(xmp.sibling(*types[i], {kItem, "Length"}))};
      total += item.length;
      // A length of 0 means the same bytes as the item before.
      if (item.length == 0 && !items_.empty()) {
        item.offset = items_.back().offset;
        item.length = items_.back().length;
      }
      items_.push_back(item);
    }

    // By the specification they follow the photo. But phones also append a gain map before them,
    // or a clip after them, and list those elsewhere.
    const std::uint64_t padding =
        types.empty() ? 0 : size_of(xmp.sibling(*types[0], {kItem, "Padding"}));
    std::vector<std::uint64_t> starts = {end_of_picture(file, jpeg.scan) + padding};
    for (const auto& [offset, length] : jpeg.appended)
      starts.insert(starts.begin(), offset + length);
    if (total <= file.size()) starts.push_back(file.size() - total);
    for (const std::uint64_t start : starts) {
      if (start + total > file.size()) continue;
      bytes_ = file.subspan(start, total);
      const auto in_place = [&](const Item& item) {
        return !item.picture || is_picture(bytes_of(item));
      };
      if (std::ranges::all_of(items_, in_place)) return;
    }
    throw_damaged(_("it is not where the file says"));
  }

  Bytes find(std::string_view uri) const {
    const auto item = std::ranges::find(items_, uri, &Item::uri);
    if (item == items_.end()) throw_damaged(_("it is not where the file says"));
    return bytes_of(*item);
  }

 private:
  Bytes bytes_of(const Item& item) const { return bytes_.subspan(item.offset, item.length); }

  std::vector<Item> items_;
  Bytes bytes_;
};

EmbeddedDepth decode_dynamic_depth(Bytes file, const JpegStructure& jpeg, const Xmp& xmp) {
  const Xmp::Property* uri = xmp.first({kDepthMap, "DepthURI"});
  const Xmp::Property* format = uri != nullptr ? xmp.sibling(*uri, {kDepthMap, "Format"}) : nullptr;
  if (format == nullptr) throw_damaged(_("its description cannot be read"));
  const Container container(file, jpeg, xmp);
  EmbeddedDepth map = decode_map(container.find(text_of(uri)), xmp, *format);
  for (const Xmp::Property* semantic : xmp.all({kImage, "ItemSemantic"})) {
    if (!says(semantic, "Original")) continue;
    keep_original(container.find(text_of(xmp.sibling(*semantic, {kImage, "ItemURI"}))), map);
    break;
  }
  return map;
}

}  // namespace

Decoder find_google_depth(Bytes file, const JpegStructure& jpeg) {
  // Most XMP has no depth, and is not parsed, so that its flaws do not matter.
  const auto mentions = [&](std::string_view word) {
    return jpeg.xmp.find(word) != std::string::npos ||
           jpeg.extended_xmp.find(word) != std::string::npos;
  };
  if (!mentions(kGDepth) && !mentions(kDepthMap)) return {};
  const auto xmp = std::make_shared<Xmp>();
  xmp->add(jpeg.xmp);
  if (!jpeg.extended_xmp.empty()) xmp->add(jpeg.extended_xmp);
  if (xmp->first({kGDepth, "Data"}) != nullptr) return [xmp] { return decode_gdepth(*xmp); };
  if (xmp->first({kDepthMap, "DepthURI"}) != nullptr) {
    return [file, jpeg, xmp] { return decode_dynamic_depth(file, jpeg, *xmp); };
  }
  // An editor has kept the description and dropped the map.
  return {};
}

}  // namespace phasor::files::embedded
