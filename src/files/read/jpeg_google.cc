// Google's two ways to put depth in a JPEG: GDepth, within the XMP, and Dynamic Depth, appended.
#include <glib/gi18n-lib.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <memory>
#include <string>
#include <vector>

#include "files/core/bytes.h"
#include "files/read/jpeg_inside.h"
#include "files/read/readers.h"
#include "files/read/signatures.h"

namespace phasor::files::jpeg {
namespace {

using xmp::Node;

constexpr std::string_view kGDepth = "http://ns.google.com/photos/1.0/depthmap";
constexpr std::string_view kGImage = "http://ns.google.com/photos/1.0/image";
constexpr std::string_view kDepthMap = "http://ns.google.com/photos/dd/1.0/depthmap";
constexpr std::string_view kImage = "http://ns.google.com/photos/dd/1.0/image";
constexpr std::string_view kItem = "http://ns.google.com/photos/dd/1.0/item";

/// Writers differ in the case of these words.
bool says(const Node* property, const char* word) {
  return g_ascii_strcasecmp(std::string(text_of(property)).c_str(), word) == 0;
}

bool is_picture(std::string_view bytes) { return is_jpeg(bytes) || is_png(bytes); }

std::string from_base64(const Node* property) {
  // Some writers leave out the padding.
  std::string text(text_of(property));
  const auto digits = std::ranges::count_if(text, [](char c) { return !g_ascii_isspace(c); });
  text.append((4 - digits % 4) % 4, '=');
  std::string bytes(text.size() / 4 * 3 + 3, '\0');
  int state = 0;
  guint saved = 0;
  bytes.resize(g_base64_decode_step(text.c_str(), text.size(),
                                    reinterpret_cast<guchar*>(bytes.data()), &state, &saved));
  return bytes;
}

/// How a map's values stand for distances. Both formats store 0 for near, and use the same fields.
struct Encoding {
  Encoding(const Node& map, std::string_view space)
      : nearest(number_of(map.field({space, "Near"})).value_or(0)),
        farthest(number_of(map.field({space, "Far"})).value_or(0)),
        is_linear(says(map.field({space, "Format"}), "RangeLinear")),
        is_mask(says(map.field({space, "ItemSemantic"}), "Segmentation")),
        in_diopters(says(map.field({space, "Units"}), "Diopters")) {
    const Node* format = map.field({space, "Format"});
    if (!is_linear && !says(format, "RangeInverse")) {
      throw Error(message(_("its format %s is not known"), quote(text_of(format)).c_str()));
    }
  }

  /// A mask's values say how much of a pixel is background, whatever its range claims.
  DepthScale scale() const {
    if (!is_linear || is_mask || in_diopters) return {DepthScale::Kind::kBlackIsNear};
    return {DepthScale::Kind::kEvenDistance, nearest, farthest};
  }

  double value_at(double distance) const {
    const double share = (distance - nearest) / (farthest - nearest);
    return is_linear ? share : share * farthest / distance;
  }

  double nearest;
  double farthest;
  bool is_linear;
  bool is_mask;
  bool in_diopters;
};

/// The table has pairs of floats: a distance, and the radius of the phone's blur there, which is
/// negative in front of the focus. This gives the middle of the values whose radius is 0.
std::optional<double> focus_by_table(std::string_view table, const Encoding& encoding) {
  const auto entry = [table](std::size_t at) -> double {
    return std::bit_cast<float>(little_endian_32(table, at));
  };
  std::vector<double> sharp;
  for (std::size_t at = 0; at + 8 <= table.size(); at += 8) {
    const double radius = entry(at + 4);
    if (radius == 0) {
      sharp.push_back(encoding.value_at(entry(at)));
    } else if (at > 0 && entry(at - 4) * radius < 0) {
      const double share = radius / (radius - entry(at - 4));
      sharp.push_back(encoding.value_at(std::lerp(entry(at), entry(at - 8), share)));
    }
  }
  std::erase_if(sharp, [](double value) { return !std::isfinite(value); });
  if (sharp.empty()) return std::nullopt;
  return std::clamp((sharp.front() + sharp.back()) / 2, 0.0, 1.0);
}

StoredDepth open_map(const Contents& picture, const Node& map, std::string_view space) {
  const Encoding encoding(map, space);
  if (!is_picture(picture.bytes())) throw Error(_("it is neither a JPEG nor a PNG"));
  return {.pixels = is_jpeg(picture.bytes()) ? read_jpeg(picture) : read_png(picture),
          .scale = encoding.scale(),
          // A mask's subject is black.
          .focus = encoding.is_mask
                       ? 0
                       : focus_by_table(from_base64(map.field({space, "FocalTable"})), encoding)};
}

Contents checked_original(Contents original) {
  if (!is_picture(original.bytes())) throw Error(_("the unblurred original beside it is damaged"));
  return original;
}

StoredDepth open_gdepth(const Node& said) {
  StoredDepth depth =
      open_map(Contents::of(from_base64(said.field({kGDepth, "Data"}))), said, kGDepth);
  if (const Node* original = said.field({kGImage, "Data"})) {
    depth.original = checked_original(Contents::of(from_base64(original)));
  }
  return depth;
}

/// The files that Dynamic Depth appends to the photo.
class Container {
 public:
  Container(const Contents& file, const Segments& segments, const Node& said) : file_(file) {
    const std::vector<const Node*> listed = said.holders_of({kItem, "Mime"});
    std::uint64_t total = 0;
    // The first item is the photo itself.
    for (std::size_t i = 1; i < listed.size(); ++i) {
      const Node* type = listed[i]->field({kItem, "Mime"});
      Item item = {text_of(listed[i]->field({kItem, "DataURI"})),
                   says(type, "image/jpeg") || says(type, "image/png"), total,
                   size_in(*listed[i], "Length")};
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
    const std::string_view bytes = file.bytes();
    std::vector<std::uint64_t> starts = {end_of_picture(bytes, segments) +
                                         (listed.empty() ? 0 : size_in(*listed[0], "Padding"))};
    for (const std::string_view picture : appended_pictures(bytes, segments)) {
      if (picture.empty()) continue;
      starts.insert(starts.begin(), picture.data() + picture.size() - bytes.data());
    }
    if (total <= bytes.size()) starts.push_back(bytes.size() - total);
    for (const std::uint64_t start : starts) {
      if (start + total > bytes.size()) continue;
      bytes_ = bytes.substr(start, total);
      const auto in_place = [&](const Item& item) {
        return !item.is_picture || is_picture(bytes_of(item));
      };
      if (std::ranges::all_of(items_, in_place)) return;
    }
    throw_misplaced();
  }

  Contents find(const Node* uri) const {
    const auto item = std::ranges::find(items_, text_of(uri), &Item::uri);
    if (item == items_.end()) throw_misplaced();
    return file_.part(bytes_of(*item));
  }

 private:
  struct Item {
    std::string_view uri;
    bool is_picture;
    std::uint64_t offset;  ///< From the first of them.
    std::uint64_t length;
  };

  static std::uint64_t size_in(const Node& item, std::string_view name) {
    return std::clamp(number_of(item.field({kItem, name})).value_or(0), 0.0, 1e12);
  }

  [[noreturn]] static void throw_misplaced() { throw Error(_("it is not where the file says")); }

  std::string_view bytes_of(const Item& item) const {
    return bytes_.substr(item.offset, item.length);
  }

  Contents file_;
  std::vector<Item> items_;
  std::string_view bytes_;
};

StoredDepth open_dynamic_depth(const Contents& file, const Segments& segments, const Node& said) {
  const Container container(file, segments, said);
  const Node& map = *said.holders_of({kDepthMap, "DepthURI"}).front();
  StoredDepth depth = open_map(container.find(map.field({kDepthMap, "DepthURI"})), map, kDepthMap);
  for (const Node* image : said.holders_of({kImage, "ItemSemantic"})) {
    if (!says(image->field({kImage, "ItemSemantic"}), "Original")) continue;
    depth.original = checked_original(container.find(image->field({kImage, "ItemURI"})));
    break;
  }
  return depth;
}

}  // namespace

Inside find_googles(const Contents& file, const Segments& segments) {
  const auto said =
      std::make_shared<const Node>(xmp_that_mentions(segments.metadata, {kGDepth, kDepthMap}));
  if (said->field({kGDepth, "Data"}) != nullptr) return {[said] { return open_gdepth(*said); }};
  if (said->find({kDepthMap, "DepthURI"}) != nullptr) {
    return {[=] { return open_dynamic_depth(file, segments, *said); }};
  }
  return {};  // An editor may have kept the description and dropped the map.
}

}  // namespace phasor::files::jpeg
