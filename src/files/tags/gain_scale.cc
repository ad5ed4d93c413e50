#include "files/tags/gain_scale.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "files/core/bytes.h"
#include "files/tags/exif.h"

namespace phasor::files {
namespace {

using Channel = GainScale::Channel;

struct GainField {
  double Channel::*member;
  const char* name;  ///< In XMP.
  std::optional<double> if_missing;
};

/// In the order of ISO's block.
constexpr std::array<GainField, 5> kGainFields = {
    {{&Channel::least, "GainMapMin", 0},
     {&Channel::most, "GainMapMax", std::nullopt},
     {&Channel::gamma, "Gamma", 1},
     {&Channel::plain_offset, "OffsetSDR", 1.0 / 64},
     {&Channel::light_offset, "OffsetHDR", 1.0 / 64}}};

// The flags in ISO's block. The last two are from its drafts, which libultrahdr has followed.
constexpr int kHasThreeChannels = 0x80;
constexpr int kInBaseColors = 0x40;
constexpr int kSharesDenominator = 0x08;
constexpr int kRunsBackwards = 0x04;

/// Of a number that is written.
constexpr int kGainDenominator = 1'000'000;

[[noreturn]] void throw_bad_gain(const char* name) {
  throw Error(message(_("its %s is missing or makes no sense"), name));
}

[[noreturn]] void throw_hdr_base() {
  throw ForeignGainMap(_("the picture itself is the HDR one, which the map only dims"));
}

GainScale checked(const GainScale& scale) {
  constexpr double kLargest = 32;  // Even in stops, that is far beyond any screen.
  for (const Channel& channel : scale.channels) {
    for (const GainField& field : kGainFields) {
      if (!(std::abs(channel.*field.member) <= kLargest)) throw_bad_gain(field.name);
    }
    if (channel.most < channel.least) throw_bad_gain("GainMapMax");
    if (channel.gamma <= 0) throw_bad_gain("Gamma");
  }
  if (!(scale.least_headroom >= 0)) throw_bad_gain("HDRCapacityMin");
  if (!(scale.full_headroom >= scale.least_headroom && scale.full_headroom <= kLargest)) {
    throw_bad_gain("HDRCapacityMax");
  }
  return scale;
}

/// A property is one number, or a list with one for each channel.
double gain_number(const xmp::Node& said, const char* name, std::optional<double> if_missing,
                   std::size_t channel = 0) {
  const xmp::Node* property = said.field({kAdobeGainSpace, name});
  if (property == nullptr && if_missing) return *if_missing;
  if (property == nullptr) throw_bad_gain(name);
  if (const xmp::Node* list = property->field({xmp::kRdf, "Seq"})) {
    const std::vector<xmp::Node>& items = list->children;
    if (items.size() != 1 && items.size() != 3) throw_bad_gain(name);
    property = &items[channel % items.size()];
  }
  const std::optional<double> number = number_of(property);
  if (!number) throw_bad_gain(name);
  return *number;
}

/// By Apple's "Applying Apple HDR effect to your photos", from two tags of the maker's note.
double apples_stops(double tag_33, double tag_48) {
  if (tag_33 < 1) return tag_48 <= 0.01 ? 1.8 - 20 * tag_48 : 1.601 - 0.101 * tag_48;
  return tag_48 <= 0.01 ? 3 - 70 * tag_48 : 2.303 - 0.303 * tag_48;
}

/// Makes the nodes of one namespace.
struct Vocabulary {
  std::string address;
  std::string prefix;

  xmp::Node attribute(const char* name, std::string text) const {
    return {address, prefix, name, std::move(text), true};
  }
  xmp::Node element(const char* name, std::vector<xmp::Node> children,
                    std::string text = {}) const {
    return {address, prefix, name, std::move(text), false, std::move(children)};
  }
};

Vocabulary rdf_words() { return {std::string(xmp::kRdf), "rdf"}; }
Vocabulary gain_words() { return {std::string(kAdobeGainSpace) + '/', "hdrgm"}; }

}  // namespace

double GainScale::gain(int channel, double sample) const {
  const Channel& own = channels[channel];
  if (!is_apples) return std::exp2(std::lerp(own.least, own.most, std::pow(sample, 1 / own.gamma)));
  // ITU-R BT.709.
  const double share = sample < 0.081 ? sample / 4.5 : std::pow((sample + 0.099) / 1.099, 1 / 0.45);
  return std::lerp(1, std::exp2(own.most), share);
}

GainScale gain_scale_in_iso(std::string_view block) {
  const auto take = [&block](std::size_t size) {
    if (block.size() < size) throw Error(_("its ISO 21496-1 description is cut short"));
    return big_endian(std::exchange(block, block.substr(size)), 0, size);
  };
  if (take(2) != 0) throw ForeignGainMap(_("it follows a later version of ISO 21496-1"));
  take(2);  // The writer's version.
  const std::uint32_t flags = take(1);
  const bool shares = (flags & kSharesDenominator) != 0;
  const std::uint32_t shared = shares ? take(4) : 0;
  const auto fraction = [&](bool is_signed) {
    const std::uint32_t bits = take(4);
    const std::uint32_t denominator = shares ? shared : take(4);
    if (denominator == 0) throw Error(_("its ISO 21496-1 description divides by 0"));
    return (is_signed ? 1.0 * static_cast<std::int32_t>(bits) : 1.0 * bits) / denominator;
  };

  GainScale scale = {.in_photos_colors = (flags & kInBaseColors) != 0};
  scale.least_headroom = fraction(false);
  scale.full_headroom = fraction(false);
  for (int c = 0; c < ((flags & kHasThreeChannels) != 0 ? 3 : 1); ++c) {
    for (const GainField& field : kGainFields) {
      scale.channels[c].*field.member = fraction(field.member != &Channel::gamma);
    }
    if (c == 0) scale.channels[2] = scale.channels[1] = scale.channels[0];
  }
  if ((flags & kRunsBackwards) != 0 || scale.full_headroom < scale.least_headroom) throw_hdr_base();
  return checked(scale);
}

GainScale gain_scale_in_xmp(const xmp::Node& said) {
  const std::string base_is_hdr(text_of(said.field({kAdobeGainSpace, "BaseRenditionIsHDR"})));
  if (g_ascii_strcasecmp(base_is_hdr.c_str(), "true") == 0) throw_hdr_base();
  GainScale scale;
  for (std::size_t c = 0; c < scale.channels.size(); ++c) {
    for (const GainField& field : kGainFields) {
      scale.channels[c].*field.member = gain_number(said, field.name, field.if_missing, c);
    }
  }
  scale.least_headroom = gain_number(said, "HDRCapacityMin", 0);
  scale.full_headroom = gain_number(said, "HDRCapacityMax", std::max(scale.channels[0].most, 0.0));
  return checked(scale);
}

GainScale apples_gain_scale(const xmp::Node& said, std::string_view exif) {
  constexpr const char* kHeadroom = "HDRGainMapHeadroom";
  GainScale scale = {.is_apples = true};
  if (const xmp::Node* stated = said.field({kAppleGainSpace, kHeadroom})) {
    const double headroom = number_of(stated).value_or(0);
    if (headroom <= 0) throw_bad_gain(kHeadroom);
    scale.full_headroom = std::log2(headroom);
  } else {
    // Many photos lack the second tag.
    const Directory directory(exif);
    const std::optional<double> first = apples_fraction(directory, 33);
    scale.is_guessed = !first;
    scale.full_headroom =
        apples_stops(first.value_or(0), apples_fraction(directory, 48).value_or(0));
  }
  scale.full_headroom = std::max(scale.full_headroom, 0.0);
  scale.channels.fill({.most = scale.full_headroom});
  return checked(scale);
}

std::string as_iso(const GainScale& scale) {
  std::string block(kIsoGainVersions);
  block += static_cast<char>((scale.is_grey() ? 0 : kHasThreeChannels) |
                             (scale.in_photos_colors ? kInBaseColors : 0));
  const auto add = [&block](double number) {
    block += big_endian_bytes(std::lround(number * kGainDenominator), 4) +
             big_endian_bytes(kGainDenominator, 4);
  };
  add(scale.least_headroom);
  add(scale.full_headroom);
  for (int c = 0; c < (scale.is_grey() ? 1 : 3); ++c) {
    for (const GainField& field : kGainFields) add(scale.channels[c].*field.member);
  }
  return block;
}

xmp::Node as_xmp(const GainScale& scale) {
  const Vocabulary rdf = rdf_words();
  const Vocabulary words = gain_words();
  // XMP's numbers have no exponent.
  const auto text = [](double number) {
    std::array<char, G_ASCII_DTOSTR_BUF_SIZE> digits = {};
    return std::string(g_ascii_formatd(digits.data(), digits.size(), "%.6f", number));
  };
  xmp::Node said = {.children = {words.attribute("Version", "1.0"),
                                 words.attribute("BaseRenditionIsHDR", "False"),
                                 words.attribute("HDRCapacityMin", text(scale.least_headroom)),
                                 words.attribute("HDRCapacityMax", text(scale.full_headroom))}};
  for (const GainField& field : kGainFields) {
    xmp::Node list = rdf.element("Seq", {});
    for (const Channel& channel : scale.channels) {
      list.children.push_back(rdf.element("li", {}, text(channel.*field.member)));
    }
    const std::string& first = list.children[0].text;
    said.children.push_back(std::ranges::count(list.children, first, &xmp::Node::text) == 3
                                ? words.attribute(field.name, first)
                                : words.element(field.name, {list}));
  }
  return said;
}

xmp::Node gain_map_directory(std::size_t length) {
  const Vocabulary rdf = rdf_words();
  const Vocabulary container = {std::string(xmp::kContainer) + '/', "Container"};
  const Vocabulary item = {container.address + "item/", "Item"};
  const auto entry = [&](std::vector<xmp::Node> fields) {
    fields.push_back(item.attribute("Mime", "image/jpeg"));
    return rdf.element("li", {rdf.attribute("parseType", "Resource"),
                              container.element("Item", std::move(fields))});
  };
  const xmp::Node list =
      rdf.element("Seq", {entry({item.attribute("Semantic", "Primary")}),
                          entry({item.attribute("Semantic", "GainMap"),
                                 item.attribute("Length", std::to_string(length))})});
  return {.children = {gain_words().attribute("Version", "1.0"),
                       container.element("Directory", {list})}};
}

}  // namespace phasor::files
