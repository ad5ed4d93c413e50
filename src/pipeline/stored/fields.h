// The words of a scene's text, which its writer and its reader share.
#pragma once

#include <array>
#include <string_view>

#include "pipeline/scene.h"

namespace phasor::pipeline {

inline constexpr std::string_view kSceneFormat = "phasor-scene";
inline constexpr std::string_view kSceneVersion = "1";

inline constexpr std::size_t kDiscNumbers = 6;  ///< For each disc that was added or removed.

struct StoredKind {
  std::string_view name;
  Depth::Kind kind;
  bool is_coarse = false;
};

inline constexpr std::array<StoredKind, 5> kStoredKinds = {{
    {"map", Depth::Kind::kMap},
    {"phone", Depth::Kind::kEmbedded, true},
    {"render", Depth::Kind::kEmbedded},
    {"selection", Depth::Kind::kSelection},
    {"estimate", Depth::Kind::kEstimated},
}};

}  // namespace phasor::pipeline
