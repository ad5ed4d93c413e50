// Stands in for a runtime that is too old. Its release tells whether telemetry was off at the
// moment that it was opened.
#include <cstdlib>
#include <string_view>

#include "models/onnx_api.h"

namespace {

const char* const kSetting = std::getenv("ORT_DISABLE_TELEMETRY");
const bool kIsSilenced = kSetting != nullptr && std::string_view(kSetting) == "1";

}  // namespace

extern "C" const phasor::models::onnx::Base* OrtGetApiBase() {
  static constexpr phasor::models::onnx::Base kBase = {
      [](std::uint32_t) -> void* const* { return nullptr; },
      [] { return kIsSilenced ? "1.2.silenced" : "1.2.reporting"; }};
  return &kBase;
}
