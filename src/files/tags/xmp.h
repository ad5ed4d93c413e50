// XMP as a tree that can be searched, changed and written again. Exiv2's will not do: it keeps one
// table of prefixes for the whole process, gives up on flaws that cameras make, and GIMP's builds
// differ in its version.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "image/geometry.h"

namespace phasor::files::xmp {

/// A namespace's address, without any final slash, and a name in it. Prefixes vary among writers.
struct Name {
  std::string_view space;
  std::string_view local;
};

inline constexpr std::string_view kRdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
inline constexpr std::string_view kRegions = "http://www.metadataworkinggroup.com/schemas/regions";
inline constexpr std::string_view kArea = "http://ns.adobe.com/xmp/sType/Area#";
inline constexpr std::string_view kGoogleFocus = "http://ns.google.com/photos/1.0/focus";
inline constexpr std::string_view kContainer = "http://ns.google.com/photos/1.0/container";
inline constexpr std::string_view kNote = "http://ns.adobe.com/xmp/note";

/// An element or an attribute: XMP may write a property as either. The root has no name, and its
/// children are the photo's properties.
struct Node {
  std::string address = {};  ///< Of its namespace, as it was declared.
  std::string prefix = {};
  std::string local = {};
  std::string text = {};
  bool is_attribute = false;
  std::vector<Node> children = {};

  std::string_view space() const;
  bool is(Name name) const { return local == name.local && space() == name.space; }

  /// The first child of that name, or null.
  const Node* field(Name name) const;
  Node* field(Name name);
  /// The first of that name at any depth, or null.
  const Node* find(Name name) const;
  /// This and all below it that have such a field, in the order of the text.
  std::vector<const Node*> holders_of(Name name) const;
};

/// Calls `visit` on a node, and then on all below it.
template <typename AnyNode, typename Visit>
void for_each_node(AnyNode& node, const Visit& visit) {
  visit(node);
  for (AnyNode& child : node.children) for_each_node(child, visit);
}

/// Adds a packet's properties to the root, but none that it has already with the same value.
/// Returns false, and adds nothing, if the packet is not well-formed XML.
bool add_packet(Node& root, std::string_view bytes);

/// The root's properties as one x:xmpmeta element.
std::string to_xml(const Node& root);
/// The same, between the lines by which programs find a packet in any file.
std::string to_packet(const Node& root);

/// Without white space around it. Empty for null.
std::string_view text_of(const Node* node);
/// Nothing for null, or for what is no finite number.
std::optional<double> number_of(const Node* node);

/// Where the camera focused, or else a face that it saw, in shares of the photo as it is stored.
std::optional<Point> focus_in(const Node& root);

}  // namespace phasor::files::xmp
