// XMP from and to text. GLib parses the XML, and namespaces are followed here.
#include <glib.h>

#include <algorithm>
#include <array>
#include <exception>
#include <map>
#include <memory>
#include <set>
#include <utility>

#include "base/owners.h"
#include "files/tags/xmp.h"

namespace phasor::files::xmp {
namespace {

constexpr std::string_view kXml = "http://www.w3.org/XML/1998/namespace";

// These bound the memory and the stack that a packet takes. Photoshop's lists of a document's
// ancestors reach 100,000 entries.
constexpr std::size_t kMostNodes = 500'000;
constexpr std::size_t kDeepest = 64;
constexpr std::size_t kLongestAddress = 256;

/// Builds the tree from GMarkup's events.
class Builder {
 public:
  /// Returns false if the packet is past a limit.
  bool open(const char* name, const char** attributes, const char** values) {
    std::vector<std::string>& declared = declared_.emplace_back();
    for (int i = 0; attributes[i] != nullptr; ++i) {
      if (const std::optional<std::string> prefix = prefix_declared_by(attributes[i])) {
        if (std::string_view(values[i]).size() > kLongestAddress) return false;
        addresses_[*prefix].emplace_back(values[i]);
        declared.push_back(*prefix);
      }
    }
    Node element = make(name, false);
    for (int i = 0; attributes[i] != nullptr; ++i) {
      if (prefix_declared_by(attributes[i])) continue;
      element.children.push_back(make(attributes[i], true));
      element.children.back().text = values[i];
    }
    // The address that is made up for an undeclared prefix must be readable again too.
    const auto is_too_long = [](const Node& node) { return node.address.size() > kLongestAddress; };
    if (is_too_long(element) || std::ranges::any_of(element.children, is_too_long)) return false;
    nodes_ += 1 + element.children.size();
    open_.push_back(std::move(element));
    return nodes_ <= kMostNodes && open_.size() <= kDeepest;
  }

  void add_text(std::string_view text) { open_.back().text += text; }

  void close() {
    // A prefix's outermost meaning stays, since some writers use one beyond its scope.
    for (const std::string& prefix : declared_.back()) {
      if (addresses_[prefix].size() > 1) addresses_[prefix].pop_back();
    }
    declared_.pop_back();
    Node element = std::move(open_.back());
    open_.pop_back();
    open_.back().children.push_back(std::move(element));
  }

  Node& document() { return open_.front(); }

  std::exception_ptr failure;

 private:
  static std::optional<std::string> prefix_declared_by(std::string_view attribute) {
    if (attribute == "xmlns") return "";
    if (attribute.starts_with("xmlns:")) return std::string(attribute.substr(6));
    return std::nullopt;
  }

  Node make(std::string_view name, bool is_attribute) const {
    Node node = {.local = std::string(name), .is_attribute = is_attribute};
    if (const std::size_t colon = name.find(':'); colon != name.npos) {
      node.prefix = name.substr(0, colon);
      node.local = name.substr(colon + 1);
    } else if (is_attribute) {
      return node;  // The default namespace is for elements alone.
    }
    if (const auto found = addresses_.find(node.prefix); found != addresses_.end()) {
      node.address = found->second.back();
    } else if (!node.prefix.empty()) {
      node.address = "urn:undeclared:" + node.prefix;
    }
    return node;
  }

  std::vector<Node> open_ = {Node()};
  std::vector<std::vector<std::string>> declared_;  ///< The prefixes of each open element.
  std::map<std::string, std::vector<std::string>> addresses_ = {{"xml", {std::string(kXml)}}};
  std::size_t nodes_ = 0;
};

/// Runs a step of the builder at `data`, and stops the parser if that fails.
void build(void* data, GError** error, const auto& step) noexcept {
  auto& builder = *static_cast<Builder*>(data);
  try {
    if (step(builder)) return;
  } catch (...) {
    builder.failure = std::current_exception();
  }
  g_set_error_literal(error, G_MARKUP_ERROR, G_MARKUP_ERROR_INVALID_CONTENT, "");
}

constexpr GMarkupParser kParser = {
    [](GMarkupParseContext*, const char* name, const char** attributes, const char** values,
       void* data, GError** error) {
      build(data, error, [&](Builder& builder) { return builder.open(name, attributes, values); });
    },
    [](GMarkupParseContext*, const char*, void* data, GError** error) {
      build(data, error, [](Builder& builder) {
        builder.close();
        return true;
      });
    },
    [](GMarkupParseContext*, const char* text, gsize length, void* data, GError** error) {
      build(data, error, [&](Builder& builder) {
        builder.add_text({text, length});
        return true;
      });
    },
    nullptr, nullptr};

/// Moves the properties of each outermost description to the root.
void collect(Node& node, Node& root) {
  for (Node& child : node.children) {
    if (!node.is({kRdf, "Description"})) {
      collect(child, root);
    } else if (!child.address.empty() && child.address != kRdf && child.address != kXml) {
      root.children.push_back(std::move(child));
    }
  }
}

bool has_elements(const Node& node) {
  return !std::ranges::all_of(node.children, &Node::is_attribute);
}

bool have_same_value(const Node& a, const Node& b) {
  return (has_elements(a) || a.text == b.text) &&
         std::ranges::equal(a.children, b.children, [](const Node& c, const Node& d) {
           return c.is({d.space(), d.local}) && have_same_value(c, d);
         });
}

void drop_repeats(Node& root) {
  std::map<std::pair<std::string, std::string>, std::size_t> first_of_name;
  std::vector<Node> kept;
  for (Node& property : root.children) {
    const auto [first, is_new] =
        first_of_name.try_emplace({std::string(property.space()), property.local}, kept.size());
    if (!is_new && have_same_value(kept[first->second], property)) continue;
    if (!is_new) property.is_attribute = false;  // XML allows no attribute twice.
    kept.push_back(std::move(property));
  }
  root.children = std::move(kept);
}

/// Old programs write UTF-16, or put Latin-1 and control characters among UTF-8.
std::string as_utf8(std::string_view packet) {
  const std::size_t start = packet.find('<');
  if (start != packet.npos && packet.substr(start + 1).starts_with('\0')) {
    gsize length = 0;
    const Owned<char> text(g_convert(packet.data(), packet.size() / 2 * 2, "UTF-8",
                                     start % 2 == 0 ? "UTF-16LE" : "UTF-16BE", nullptr, &length,
                                     nullptr));
    return text ? std::string(text.get(), length) : "<";
  }
  std::string text;
  for (const char* end = nullptr; g_utf8_validate_len(packet.data(), packet.size(), &end) == 0;) {
    std::array<char, 6> letter = {};
    text.append(packet.data(), end);
    text.append(letter.data(), g_unichar_to_utf8(static_cast<guchar>(*end), letter.data()));
    packet.remove_prefix(end + 1 - packet.data());
  }
  text += packet;
  std::ranges::replace_if(
      text,
      [](char c) { return static_cast<guchar>(c) < ' ' && c != '\t' && c != '\n' && c != '\r'; },
      ' ');
  return text;
}

std::string escaped(std::string_view text) {
  std::string xml;
  for (const char c : text) {
    if (c == '&' || c == '<' || c == '>' || c == '"' || (g_ascii_iscntrl(c) && c != '\x7f')) {
      xml += c == '&'   ? "&amp;"
             : c == '<' ? "&lt;"
             : c == '>' ? "&gt;"
             : c == '"' ? "&quot;"
                        : "&#" + std::to_string(static_cast<int>(c)) + ';';
    } else {
      xml += c;
    }
  }
  return xml;
}

/// Gives each namespace one prefix for the whole packet: its own, unless another has that.
class Writer {
 public:
  explicit Writer(const Node& root) {
    std::set<std::string> taken = {"", "rdf", "xml", "xmlns"};
    for_each_node(root, [&](const Node& node) {
      if (node.address.empty() || prefixes_.contains(node.address)) return;
      std::string prefix = node.prefix;
      while (taken.contains(prefix)) prefix = "ns" + std::to_string(++renamed_);
      taken.insert(prefix);
      prefixes_[node.address] = prefix;
      declarations_.append("\n xmlns:" + prefix).append("=\"" + escaped(node.address) + '"');
    });
  }

  const std::string& declarations() const { return declarations_; }

  /// All that follows the node's name in its opening tag.
  void write_inside(const Node& node, const std::string& name, std::string& xml) const {
    for (const Node& child : node.children) {
      if (!child.is_attribute) continue;
      xml.append(' ' + name_of(child)).append("=\"" + escaped(child.text) + '"');
    }
    if (!has_elements(node)) {
      // Between a structure's tags there is only white space.
      const bool is_structure = !node.children.empty() && text_of(&node).empty();
      xml +=
          node.text.empty() || is_structure ? "/>" : '>' + escaped(node.text) + "</" + name + '>';
      return;
    }
    xml += '>';
    for (const Node& child : node.children) {
      if (child.is_attribute) continue;
      xml += "\n<" + name_of(child);
      write_inside(child, name_of(child), xml);
    }
    xml += "\n</" + name + '>';
  }

 private:
  std::string name_of(const Node& node) const {
    return node.address.empty() ? node.local : prefixes_.at(node.address) + ':' + node.local;
  }

  std::map<std::string, std::string> prefixes_ = {{std::string(kRdf), "rdf"},
                                                  {std::string(kXml), "xml"}};
  std::string declarations_;
  int renamed_ = 0;
};

}  // namespace

bool add_packet(Node& root, std::string_view bytes) {
  if (bytes.empty()) return true;
  const std::string text = as_utf8(bytes);
  std::string_view packet = text;
  // Writers pad a packet, and some put a byte order mark before it.
  const std::size_t start = packet.find('<');
  if (start == packet.npos) return packet.find_first_not_of(" \t\r\n") == packet.npos;
  packet.remove_prefix(start);
  packet = packet.substr(0, packet.rfind('>') + 1);
  Builder builder;
  const std::unique_ptr<GMarkupParseContext, FreeWith<g_markup_parse_context_free>> context(
      g_markup_parse_context_new(&kParser, G_MARKUP_TREAT_CDATA_AS_TEXT, &builder, nullptr));
  const bool parsed = !packet.empty() &&
                      g_markup_parse_context_parse(context.get(), packet.data(), std::ssize(packet),
                                                   nullptr) != 0 &&
                      g_markup_parse_context_end_parse(context.get(), nullptr) != 0;
  if (builder.failure) std::rethrow_exception(builder.failure);
  if (!parsed || builder.document().find({kRdf, "RDF"}) == nullptr) return false;
  collect(builder.document(), root);
  drop_repeats(root);
  return true;
}

std::string to_xml(const Node& root) {
  const Writer writer(root);
  std::string xml = "<x:xmpmeta xmlns:x=\"adobe:ns:meta/\">\n<rdf:RDF xmlns:rdf=\"" +
                    std::string(kRdf) + "\">\n<rdf:Description rdf:about=\"\"" +
                    writer.declarations();
  writer.write_inside(root, "rdf:Description", xml);
  return xml + "\n</rdf:RDF>\n</x:xmpmeta>";
}

std::string to_packet(const Node& root) {
  return "<?xpacket begin=\"\xef\xbb\xbf\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?>\n" + to_xml(root) +
         "\n<?xpacket end=\"w\"?>";
}

}  // namespace phasor::files::xmp
