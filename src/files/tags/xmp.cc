#include "files/tags/xmp.h"

#include <glib.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernel/number.h"

namespace phasor::files::xmp {
namespace {

std::optional<Point> point_of(const Node* x, const Node* y) {
  const Point point = {number_of(x).value_or(-1), number_of(y).value_or(-1)};
  const bool inside = point.x >= 0 && point.x <= 1 && point.y >= 0 && point.y <= 1;
  return inside ? std::optional(point) : std::nullopt;
}

}  // namespace

std::string_view Node::space() const {
  return std::string_view(address).substr(0, address.size() - (address.ends_with('/') ? 1 : 0));
}

const Node* Node::field(Name name) const {
  const auto found = std::ranges::find_if(children, [&](const Node& c) { return c.is(name); });
  return found != children.end() ? &*found : nullptr;
}

Node* Node::field(Name name) { return const_cast<Node*>(std::as_const(*this).field(name)); }

const Node* Node::find(Name name) const {
  for (const Node& child : children) {
    if (const Node* found = child.is(name) ? &child : child.find(name)) return found;
  }
  return nullptr;
}

std::vector<const Node*> Node::holders_of(Name name) const {
  std::vector<const Node*> holders;
  for_each_node(*this, [&](const Node& node) {
    if (node.field(name) != nullptr) holders.push_back(&node);
  });
  return holders;
}

std::string_view text_of(const Node* node) {
  if (node == nullptr) return {};
  // A value that has qualifiers is one step further down.
  const Node* value = node->find({kRdf, "value"});
  std::string_view text = (value != nullptr ? value : node)->text;
  while (!text.empty() && g_ascii_isspace(text.front())) text.remove_prefix(1);
  while (!text.empty() && g_ascii_isspace(text.back())) text.remove_suffix(1);
  return text;
}

std::optional<double> number_of(const Node* node) {
  const std::optional<double> number = kernel::parse_number(text_of(node));
  return number && std::isfinite(*number) ? number : std::nullopt;
}

std::optional<Point> focus_in(const Node& root) {
  if (const auto point = point_of(root.find({kGoogleFocus, "FocalPointX"}),
                                  root.find({kGoogleFocus, "FocalPointY"}))) {
    return point;
  }
  for (const std::string_view wanted : {"Focus", "Face"}) {
    for (const Node* region : root.holders_of({kRegions, "Area"})) {
      if (text_of(region->field({kRegions, "Type"})) != wanted) continue;
      return point_of(region->find({kArea, "x"}), region->find({kArea, "y"}));
    }
  }
  return std::nullopt;
}

}  // namespace phasor::files::xmp
