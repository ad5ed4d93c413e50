// The settings that choose a kernel's shape.
#pragma once

#include <string>

namespace phasor::kernel {

// XCF files store these enumerations by number: append, never renumber.
enum class Quality { kDraft, kNormal, kHigh, kUltra };
enum class Profile { kDisc, kSoft, kBubble, kRing, kCustom, kClassic };

inline constexpr int kMaxComponents = 24;

/// The component count that a quality stands for.
constexpr int components_for(Quality quality) {
  constexpr int kCounts[] = {3, 6, 12, 20};
  return kCounts[static_cast<int>(quality)];
}

/// Mirrors the operations' properties of the same names.
struct Recipe {
  Quality quality = Quality::kNormal;
  int components = 0;  ///< 0 follows `quality`.
  Profile profile = Profile::kDisc;
  double amount = 0.5;
  std::string curve = {};   ///< Read for Profile::kCustom only.
  std::string kernel = {};  ///< Unless blank, overrides all the above.
  int blades = 0;           ///< Fewer than three make a round aperture.
  double curvature = 0;
  std::string outline = {};  ///< Unless blank, overrides the blades.

  bool operator==(const Recipe&) const = default;
};

}  // namespace phasor::kernel
