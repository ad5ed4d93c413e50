// Tiny ONNX files. They show that the code around a model works, and never that a model does.
#pragma once

#include <filesystem>
#include <string>

namespace phasor::test {

/// The bytes of one of these:
///
///   red, green, blue   give that channel as the depth, so a test can tell what the model saw
///   fixed              green, but in 16-bit floats, at 70×56, in four dimensions, by other names
///   flat, nan          give 0, or NaN, everywhere
///   endless            takes many minutes, in steps between which it can be stopped
///   greedy             asks for more memory than there is
///   words              takes a row of integers, as a language model does
///   classifier, filter take a picture, and give three numbers or another picture
///   features           takes a picture, and gives a table with a row for each channel
std::string stand_in(const std::string& kind);

/// Writes KIND.onnx, and returns its name.
std::string write_stand_in(const std::filesystem::path& folder, const std::string& kind);

/// Whether tests that run a model should be skipped. Under PHASOR_TESTS_NEED_RUNTIME, they fail.
bool lacks_runtime();

}  // namespace phasor::test

#define SKIP_WITHOUT_RUNTIME() \
  if (phasor::test::lacks_runtime()) GTEST_SKIP() << "ONNX Runtime is missing"
