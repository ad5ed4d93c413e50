// Just enough of XMP to look up properties.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "files/depth/embedded.h"

namespace phasor::files::embedded {

/// A namespace's address, without any final slash, and a name in it. Prefixes vary among writers.
struct XmpName {
  std::string_view space;
  std::string_view local;
};

/// XMP may write a property as an attribute or as an element. Here both are alike.
class Xmp {
 public:
  struct Property {
    std::string space;
    std::string local;
    std::string text;
    int parent;  ///< Its structure's index, or -1.
  };

  /// Adds a packet's properties. Throws a DepthError if it is not well-formed.
  void add(std::string_view packet);

  /// In the order of the text.
  std::vector<const Property*> all(XmpName name) const;
  const Property* first(XmpName name) const;
  /// Another field of the structure that `field` is in.
  const Property* sibling(const Property& field, XmpName name) const;
  const Property* child(const Property& structure, XmpName name) const;

 private:
  const Property* under(int parent, XmpName name) const;

  std::vector<Property> properties_;
};

/// Empty for a property that is missing.
std::string_view text_of(const Xmp::Property* property);
/// Nothing for a property that is missing, or is no finite number.
std::optional<double> number_of(const Xmp::Property* property);

/// Where the camera focused, or else a face that it saw, in the photo as it is stored. A packet
/// that cannot be read has none.
std::optional<Point> focus_in(std::string_view packet);

}  // namespace phasor::files::embedded
