#include <glib/gi18n-lib.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "files/tags/exif.h"
#include "files/tags/xmp.h"
#include "files/write/result_tags.h"
#include "kernel/number.h"

namespace phasor::files {
namespace xmp {
namespace {

constexpr std::string_view kTiff = "http://ns.adobe.com/tiff/1.0";
constexpr std::string_view kExif = "http://ns.adobe.com/exif/1.0";
constexpr std::string_view kDimensions = "http://ns.adobe.com/xap/1.0/sType/Dimensions#";
constexpr std::string_view kAcdseeArea = "http://ns.acdsee.com/sType/Area#";
constexpr std::string_view kAcdseeDimensions = "http://ns.acdsee.com/sType/Dimensions#";
constexpr std::string_view kMicrosoftRegion = "http://ns.microsoft.com/photo/1.2/t/Region#";
constexpr std::string_view kIptc = "http://iptc.org/std/Iptc4xmpExt/2008-02-29";

/// Previews, and what points to the clips, depth maps and gain maps that phones add to a photo.
bool is_outdated(const Node& property) {
  constexpr std::array<std::string_view, 9> kSpaces = {kNote,
                                                       kGoogleFocus,
                                                       "http://ns.google.com/photos/1.0/image",
                                                       "http://ns.google.com/photos/1.0/depthmap",
                                                       "http://ns.google.com/photos/1.0/camera",
                                                       kContainer,
                                                       "http://ns.google.com/photos/dd/1.0/device",
                                                       kAdobeGainSpace,
                                                       kAppleGainSpace};
  bool holds_a_picture = property.is({"http://ns.adobe.com/xap/1.0", "Thumbnails"});
  for_each_node(property, [&](const Node& node) {
    // How a JPEG and a PNG begin in Base64.
    holds_a_picture |= text_of(&node).starts_with("/9j/") || text_of(&node).starts_with("iVBORw0K");
  });
  return holds_a_picture || std::ranges::count(kSpaces, property.space()) > 0;
}

std::string as_text(double number) { return kernel::format_number(std::round(number * 1e6) / 1e6); }

/// Changes a property only if it is there.
void update(Node* property, double number) {
  if (property == nullptr) return;
  property->text = as_text(number);
  property->children.clear();
}

/// Two fields of a structure.
struct Pair {
  Pair(Node& structure, std::string_view space, std::string_view across, std::string_view down)
      : x(structure.field({space, across})), y(structure.field({space, down})) {}

  std::optional<Point> get() const {
    const std::optional<double> first = number_of(x);
    const std::optional<double> second = number_of(y);
    return first && second ? std::optional(Point{*first, *second}) : std::nullopt;
  }

  void set(Point point) const {
    update(x, point.x);
    update(y, point.y);
  }

  Node* x;
  Node* y;
};

struct Box {
  Point corner;
  Point size;
};

/// `move` takes a point to its new place.
Box moved(const Box& box, const auto& move) {
  const Point a = move(box.corner);
  const Point b = move({box.corner.x + box.size.x, box.corner.y + box.size.y});
  return {{std::min(a.x, b.x), std::min(a.y, b.y)}, {std::abs(a.x - b.x), std::abs(a.y - b.y)}};
}

/// The Metadata Working Group's, which phones, Lightroom and Picasa write, and ACDSee's like it: a
/// middle and any size, in shares.
void move_area(Node& node, std::string_view space, const Placement& placement) {
  const auto move = [&](Point point) { return placement.of_shares(point); };
  const Pair middle(node, space, "x", "y");
  const Pair size(node, space, "w", "h");
  if (const std::optional<Point> point = middle.get()) middle.set(move(*point));
  if (const std::optional<Point> sides = size.get()) size.set(moved({{}, *sides}, move).size);
}

/// Windows' "left, top, width, height", in shares.
void move_rectangle(Node& node, const Placement& placement) {
  const std::optional<std::vector<double>> given = kernel::parse_number_list(text_of(&node));
  if (!given || given->size() != 4) return;
  const auto [corner, size] = moved({{(*given)[0], (*given)[1]}, {(*given)[2], (*given)[3]}},
                                    [&](Point point) { return placement.of_shares(point); });
  node.text = as_text(corner.x) + ", " + as_text(corner.y) + ", " + as_text(size.x) + ", " +
              as_text(size.y);
}

/// IPTC's rectangle from its corner, circle or polygon, in pixels or in shares.
void move_boundary(Node& boundary, const Placement& placement) {
  const bool in_pixels = text_of(boundary.field({kIptc, "rbUnit"})) == "pixel";
  const auto move = [&](Point point) {
    return in_pixels ? placement(point) : placement.of_shares(point);
  };
  for_each_node(boundary, [&](Node& node) {
    const Pair place(node, kIptc, "rbX", "rbY");
    const Pair size(node, kIptc, "rbW", "rbH");
    const std::optional<Point> corner = place.get();
    if (!corner) return;
    const Box box = moved({*corner, size.get().value_or(Point())}, move);
    place.set(box.corner);
    size.set(box.size);
  });
  // A radius in shares is one of the width.
  Node* radius = boundary.field({kIptc, "rbRx"});
  if (const std::optional<double> share = number_of(radius); share && !in_pixels) {
    update(radius, *share * placement.stored.x / placement.result.x);
  }
}

void move_subject_list(Node& property, const Placement& placement) {
  std::vector<Node*> items;
  std::vector<double> numbers;
  for_each_node(property, [&](Node& node) {
    if (!node.is({kRdf, "li"})) return;
    items.push_back(&node);
    numbers.push_back(number_of(&node).value_or(0));
  });
  move_subject(numbers, placement);
  for (std::size_t i = items.size(); i-- > 0;) update(items[i], numbers[i]);
}

/// Faces and the like are marked in the picture as it is stored.
void move_regions(Node& root, const Placement& placement) {
  const auto describe_frame = [&](Node& frame) {
    for (const std::string_view space : {kDimensions, kAcdseeDimensions}) {
      Pair(frame, space, "w", "h").set({1.0 * placement.result.x, 1.0 * placement.result.y});
    }
  };
  for_each_node(root, [&](Node& node) {
    move_area(node, kArea, placement);
    move_area(node, kAcdseeArea, placement);
    if (node.local == "AppliedToDimensions") for_each_node(node, describe_frame);
    if (node.is({kMicrosoftRegion, "Rectangle"})) move_rectangle(node, placement);
    if (node.field({kIptc, "rbUnit"}) != nullptr) move_boundary(node, placement);
    if (node.is({kExif, "SubjectArea"}) || node.is({kExif, "SubjectLocation"})) {
      move_subject_list(node, placement);
    }
  });
}

}  // namespace
}  // namespace xmp

std::string result_xmp(const Metadata& metadata, const Placement& placement, const Warn& warn) {
  xmp::Node root;
  bool all_read = true;
  for (const Contents& packet : metadata.xmp) all_read &= add_packet(root, packet.bytes());
  if (!all_read) {
    warn(root.children.empty() ? _("its XMP cannot be read, and is left out")
                               : _("a part of its XMP cannot be read, and is left out"));
  }
  std::erase_if(root.children, xmp::is_outdated);
  if (root.children.empty()) return {};

  const Point size = {1.0 * placement.result.x, 1.0 * placement.result.y};
  xmp::Pair(root, xmp::kExif, "PixelXDimension", "PixelYDimension").set(size);
  xmp::Pair(root, xmp::kTiff, "ImageWidth", "ImageLength").set(size);
  // An orientation in XMP alone, which few viewers heed, was not applied and so still holds.
  if (placement.turn.turns() || orientation_in(Directory(metadata.exif.bytes()))) {
    xmp::update(root.field({xmp::kTiff, "Orientation"}), 1);
  }
  if (placement.moves()) xmp::move_regions(root, placement);
  return to_packet(root);
}

}  // namespace phasor::files
