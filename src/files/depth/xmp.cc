#include "files/depth/xmp.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>

#include "base/owners.h"
#include "files/depth/formats.h"

namespace phasor::files::embedded {
namespace {

constexpr std::string_view kRdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
constexpr std::string_view kGoogleFocus = "http://ns.google.com/photos/1.0/focus";
constexpr std::string_view kRegions = "http://www.metadataworkinggroup.com/schemas/regions";
constexpr std::string_view kArea = "http://ns.adobe.com/xmp/sType/Area#";

/// Bounds the work of looking things up. A photo has some hundreds.
constexpr std::size_t kMostProperties = 20'000;
constexpr std::size_t kLongestNamespace = 256;

/// Hears GMarkup's events. A prefix is taken to keep its meaning once it is declared.
struct Collector {
  std::vector<Xmp::Property>& properties;
  std::map<std::string, std::string, std::less<>> spaces = {};
  std::vector<int> open = {-1};

  Xmp::Property make(std::string_view name, const char* text) const {
    const std::size_t colon = name.find(':');
    const bool prefixed = colon != std::string_view::npos;
    const auto space = spaces.find(name.substr(0, prefixed ? colon : 0));
    return {space != spaces.end() ? space->second : "",
            std::string(name.substr(prefixed ? colon + 1 : 0)), text, open.back()};
  }

  void start(const char* name, const char** attributes, const char** values) {
    for (int i = 0; attributes[i] != nullptr; ++i) {
      const std::string_view attribute = attributes[i];
      if (!attribute.starts_with("xmlns:")) continue;
      std::string_view address = std::string_view(values[i]).substr(0, kLongestNamespace);
      if (address.ends_with('/')) address.remove_suffix(1);
      spaces[std::string(attribute.substr(6))] = address;
    }
    // These two only wrap the fields of the structure that they are in.
    Xmp::Property element = make(name, "");
    if (element.space == kRdf && (element.local == "Description" || element.local == "value")) {
      open.push_back(open.back());
    } else {
      open.push_back(static_cast<int>(properties.size()));
      properties.push_back(std::move(element));
    }
    for (int i = 0; attributes[i] != nullptr; ++i)
      properties.push_back(make(attributes[i], values[i]));
  }
};

constexpr GMarkupParser kParser = {
    [](GMarkupParseContext*, const char* name, const char** attributes, const char** values,
       void* data, GError** error) noexcept {
      auto& collector = *static_cast<Collector*>(data);
      collector.start(name, attributes, values);
      if (collector.properties.size() > kMostProperties) {
        g_set_error_literal(error, G_MARKUP_ERROR, G_MARKUP_ERROR_INVALID_CONTENT, "too long");
      }
    },
    [](GMarkupParseContext*, const char*, void* data, GError**) noexcept {
      static_cast<Collector*>(data)->open.pop_back();
    },
    [](GMarkupParseContext*, const char* text, gsize length, void* data, GError**) noexcept {
      auto& collector = *static_cast<Collector*>(data);
      if (collector.open.back() >= 0)
        collector.properties[collector.open.back()].text.append(text, length);
    },
    nullptr, nullptr};

bool is_named(const Xmp::Property& property, XmpName name) {
  return property.local == name.local && property.space == name.space;
}

std::optional<Point> point_of(const Xmp::Property* x, const Xmp::Property* y) {
  const Point point = {number_of(x).value_or(-1), number_of(y).value_or(-1)};
  const bool inside = point.x >= 0 && point.x <= 1 && point.y >= 0 && point.y <= 1;
  return inside ? std::optional(point) : std::nullopt;
}

}  // namespace

void Xmp::add(std::string_view packet) {
  // Some writers pad a packet with zeros.
  packet = packet.substr(0, packet.rfind('>') + 1);
  Collector collector = {properties_};
  const std::unique_ptr<GMarkupParseContext, FreeWith<g_markup_parse_context_free>> context(
      g_markup_parse_context_new(&kParser, G_MARKUP_TREAT_CDATA_AS_TEXT, &collector, nullptr));
  if (packet.empty() ||
      g_markup_parse_context_parse(context.get(), packet.data(), std::ssize(packet), nullptr) ==
          0 ||
      g_markup_parse_context_end_parse(context.get(), nullptr) == 0) {
    throw_damaged(_("its description cannot be read"));
  }
}

std::vector<const Xmp::Property*> Xmp::all(XmpName name) const {
  std::vector<const Property*> found;
  for (const Property& property : properties_) {
    if (is_named(property, name)) found.push_back(&property);
  }
  return found;
}

const Xmp::Property* Xmp::first(XmpName name) const {
  const std::vector<const Property*> found = all(name);
  return found.empty() ? nullptr : found.front();
}

const Xmp::Property* Xmp::sibling(const Property& field, XmpName name) const {
  return under(field.parent, name);
}

const Xmp::Property* Xmp::child(const Property& structure, XmpName name) const {
  return under(static_cast<int>(&structure - properties_.data()), name);
}

const Xmp::Property* Xmp::under(int parent, XmpName name) const {
  const auto found = std::ranges::find_if(properties_, [&](const Property& property) {
    return property.parent == parent && is_named(property, name);
  });
  return found != properties_.end() ? &*found : nullptr;
}

std::string_view text_of(const Xmp::Property* property) {
  if (property == nullptr) return {};
  std::string_view text = property->text;
  while (!text.empty() && g_ascii_isspace(text.front())) text.remove_prefix(1);
  while (!text.empty() && g_ascii_isspace(text.back())) text.remove_suffix(1);
  return text;
}

std::optional<double> number_of(const Xmp::Property* property) {
  const std::string text(text_of(property));
  char* end = nullptr;
  const double number = g_ascii_strtod(text.c_str(), &end);
  return !text.empty() && *end == 0 && std::isfinite(number) ? std::optional(number) : std::nullopt;
}

std::optional<Point> focus_in(std::string_view packet) try {
  Xmp xmp;
  xmp.add(packet);
  if (const auto point = point_of(xmp.first({kGoogleFocus, "FocalPointX"}),
                                  xmp.first({kGoogleFocus, "FocalPointY"}))) {
    return point;
  }
  for (const std::string_view wanted : {"Focus", "Face"}) {
    for (const Xmp::Property* type : xmp.all({kRegions, "Type"})) {
      const Xmp::Property* area =
          text_of(type) == wanted ? xmp.sibling(*type, {kRegions, "Area"}) : nullptr;
      if (area != nullptr)
        return point_of(xmp.child(*area, {kArea, "x"}), xmp.child(*area, {kArea, "y"}));
    }
  }
  return std::nullopt;
} catch (const DepthError&) {
  return std::nullopt;
}

}  // namespace phasor::files::embedded
