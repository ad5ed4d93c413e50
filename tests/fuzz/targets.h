// What the fuzzers try, which the tests also give damaged files to. Each target takes any bytes,
// and returns the rule that the parser broke on them, or nothing.
#pragma once

#include <string>
#include <string_view>

namespace phasor::fuzz {

/// Curves, kernels and outlines.
std::string text(std::string_view bytes);
/// A picture's file in any format, with its metadata.
std::string pictures(std::string_view bytes);
/// The depth inside a photo.
std::string embedded(std::string_view bytes);
/// The text of a stored scene.
std::string scene(std::string_view bytes);

}  // namespace phasor::fuzz
