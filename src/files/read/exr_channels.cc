#include "files/read/exr_channels.h"

#include <ImfChannelList.h>
#include <ImfMultiView.h>
#include <ImfPartType.h>
#include <ImfStandardAttributes.h>
#include <glib/gi18n-lib.h>

#include <algorithm>
#include <set>
#include <string_view>
#include <tuple>

#include "files/core/faults.h"

namespace phasor::files::exr {
namespace {

using Names = std::vector<std::string>;

bool is_deep(const Imf::Header& header) {
  return header.hasType() && Imf::isDeepData(header.type());
}

Names names_in(const Imf::Header& header) {
  Names names;
  for (auto channel = header.channels().begin(); channel != header.channels().end(); ++channel) {
    names.emplace_back(channel.name());
  }
  return names;
}

/// Empty, or up to and with the last dot.
std::string layers_of(const std::string& name) { return name.substr(0, name.rfind('.') + 1); }

std::string in_lower_case(std::string text) {
  std::ranges::transform(text, text.begin(), g_ascii_tolower);
  return text;
}

/// A layer's colours and any alpha, or nothing.
Names picture_channels(const Imf::ChannelList& channels, const std::string& layers) {
  const auto has = [&](const std::string& name) {
    return channels.findChannel(layers + name) != nullptr;
  };
  for (Names names : {Names{"R", "G", "B", "A"}, Names{"r", "g", "b", "a"},
                      Names{"red", "green", "blue", "alpha"}, Names{"Y", "A"}}) {
    // A missing colour is black. In a layer, Y alone is more likely part of a vector.
    if (std::none_of(names.begin(), names.end() - 1, has)) continue;
    if (names[0] == "Y" && has("X")) break;
    if (!has(names.back())) names.pop_back();
    for (std::string& name : names) name.insert(0, layers);
    return names;
  }
  return {};
}

/// Higher for what is more likely the finished picture than one of a renderer's passes.
int rank_as_picture(const std::string& layers, const Names& channels) {
  const auto says = [lower = in_lower_case(layers)](const char* word) {
    return lower.find(word) != lower.npos;
  };
  if (channels.empty()) return 0;
  if (layers.empty()) return channels.size() >= 3 ? 6 : 3;
  if (channels.size() < 3) return 1;
  return says("composite") ? 5 : says("combined") || says("beauty") || says("rgba") ? 4 : 2;
}

/// From the likeliest down.
enum class Rank { kPlainZ, kDepthLayersZ, kOtherZ, kNamedDepth, kInDepthLayer, kNone };

/// "Depth", "VRayZDepth", "WorldDepth", and "Z" or Houdini's "Pz". Not the noisy helper passes.
bool means_depth(std::string_view word) {
  return (word.ends_with("depth") && word.find("denois") == std::string_view::npos) ||
         word == "z" || word == "pz";
}

/// All names are in lower case.
Rank rank_as_depth(const std::string& name, const std::set<std::string>& all) {
  const std::string layers = layers_of(name);
  const std::string leaf = name.substr(layers.size());
  std::string layer = layers.substr(0, layers.rfind('.'));
  layer.erase(0, layers_of(layer).size());

  if (leaf == "z" && means_depth(layer)) return Rank::kDepthLayersZ;
  // Beside an X, it is part of a position, a normal or a colour.
  if (leaf == "z" && all.contains(layers + "x")) return Rank::kNone;
  if (leaf == "z") return layers.empty() ? Rank::kPlainZ : Rank::kOtherZ;
  if (means_depth(leaf)) return Rank::kNamedDepth;
  const bool value = leaf == "v" || leaf == "y" || leaf == "x" || leaf == "r" || leaf == "red";
  return value && means_depth(layer) ? Rank::kInDepthLayer : Rank::kNone;
}

/// A part may be of one eye, or its channels' names may say so. Empty if neither.
std::string view_of(const Imf::Header& header, const std::string& name) {
  if (header.hasView()) return header.view();
  if (!Imf::hasMultiView(header) || Imf::multiView(header).empty()) return {};
  return Imf::viewFromChannelName(name, Imf::multiView(header));
}

/// In lower case, without the view, and with the part's name as its first layer.
std::string full_name(const Imf::Header& header, const std::string& name) {
  std::string full = '.' + (header.hasName() ? header.name() + '.' : "") + name;
  if (const std::string view = view_of(header, name); !view.empty()) {
    if (const std::size_t at = full.rfind('.' + view + '.'); at != full.npos) {
      full.erase(at, view.size() + 1);
    }
  }
  return in_lower_case(full.substr(1));
}

}  // namespace

Channels find_picture(std::span<const Imf::Header> parts) {
  Channels found;
  int best = 0;
  for (int part = 0; part < std::ssize(parts); ++part) {
    if (is_deep(parts[part])) continue;
    std::set<std::string> all_layers;
    for (const std::string& name : names_in(parts[part])) {
      if (found.names.empty()) found = {part, {name}};
      all_layers.insert(layers_of(name));
    }
    for (const std::string& layers : all_layers) {
      const Names names = picture_channels(parts[part].channels(), layers);
      if (const int rank = rank_as_picture(layers, names); rank > best) {
        best = rank;
        found = {part, names};
      }
    }
  }
  if (best == 0 && std::ranges::any_of(parts, is_deep)) {
    throw Error(_("deep OpenEXR is not supported"));
  }
  if (found.names.empty()) throw_damaged_header();
  return found;
}

std::optional<ZChannel> find_z(std::span<const Imf::Header> parts, const Channels& picture) {
  const std::string own_view = view_of(parts[picture.part], picture.names[0]);
  const std::string own_name = full_name(parts[picture.part], picture.names[0]);
  std::optional<ZChannel> chosen;
  std::tuple<Rank, std::ptrdiff_t> best = {Rank::kNone, 0};
  for (int part = 0; part < std::ssize(parts); ++part) {
    const Imf::Header& header = parts[part];
    if (is_deep(header)) continue;
    std::set<std::string> all;
    for (const std::string& name : names_in(header)) all.insert(full_name(header, name));
    for (const std::string& name : names_in(header)) {
      const std::string view = view_of(header, name);
      if (!view.empty() && !own_view.empty() && view != own_view) continue;
      const std::string full = full_name(header, name);
      const Rank rank = rank_as_depth(full, all);
      // Among equals, that of the picture's own part or render layer: its name starts most alike.
      const std::tuple merit = {rank, full.begin() - std::ranges::mismatch(full, own_name).in1};
      if (rank == Rank::kNone || merit >= best) continue;
      best = merit;
      chosen = {part, name, rank <= Rank::kOtherZ};
    }
  }
  return chosen;
}

}  // namespace phasor::files::exr
