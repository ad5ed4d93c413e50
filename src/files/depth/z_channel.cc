#include "files/depth/z_channel.h"

#include <glib.h>

#include <algorithm>
#include <set>
#include <string_view>
#include <vector>

namespace phasor::files::embedded {
namespace {

/// From the likeliest down.
enum class Rank { kPlainZ, kDepthLayersZ, kOtherZ, kNamedDepth, kInDepthLayer, kNone };

/// "Depth", "VRayZDepth", "WorldDepth", and "Z" or Houdini's "Pz". Not the noisy helper passes.
bool means_depth(std::string_view word) {
  return (word.ends_with("depth") && word.find("denois") == std::string_view::npos) ||
         word == "z" || word == "pz";
}

Rank rank_of(const std::string& name, const std::set<std::string>& all) {
  const std::size_t dot = name.rfind('.');
  const std::string leaf = name.substr(dot + 1);
  const std::string layers = name.substr(0, dot + 1);
  std::string layer = layers.empty() ? "" : name.substr(0, dot);
  layer.erase(0, layer.rfind('.') + 1);

  if (leaf == "z" && means_depth(layer)) return Rank::kDepthLayersZ;
  // Beside an X, it is part of a position, a normal or a colour.
  if (leaf == "z" && all.contains(layers + "x")) return Rank::kNone;
  if (leaf == "z") return layers.empty() ? Rank::kPlainZ : Rank::kOtherZ;
  if (means_depth(leaf)) return Rank::kNamedDepth;
  const bool value = leaf == "v" || leaf == "y" || leaf == "x" || leaf == "r" || leaf == "red";
  return value && means_depth(layer) ? Rank::kInDepthLayer : Rank::kNone;
}

}  // namespace

std::optional<ZChannel> choose_z_channel(std::span<const std::string> names) {
  std::vector<std::string> lower(names.begin(), names.end());
  for (std::string& name : lower) std::ranges::transform(name, name.begin(), g_ascii_tolower);
  const std::set<std::string> all(lower.begin(), lower.end());
  std::optional<ZChannel> chosen;
  Rank best = Rank::kNone;
  for (std::size_t i = 0; i < lower.size(); ++i) {
    if (const Rank rank = rank_of(lower[i], all); rank < best) {
      best = rank;
      chosen = {i, rank <= Rank::kOtherZ};
    }
  }
  return chosen;
}

}  // namespace phasor::files::embedded
