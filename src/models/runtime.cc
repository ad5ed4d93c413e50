#include "models/runtime.h"

#include <glib/gi18n-lib.h>

#include <optional>
#include <vector>

#include "base/environment.h"
#include "base/message.h"
#include "base/owners.h"
#include "models/library.h"

namespace phasor::models {
namespace {

/// Some builds report to their makers unless this is set before they are opened. It is set as the
/// program starts, while no other thread can be reading the environment.
const bool kTelemetryIsOff = g_setenv("ORT_DISABLE_TELEMETRY", "1", TRUE) != 0;

#if defined(_WIN32)
constexpr const char* kLibrary = "onnxruntime.dll";
#elif defined(__APPLE__)
constexpr const char* kLibrary = "libonnxruntime.dylib";
#else
constexpr const char* kLibrary = "libonnxruntime.so";
#endif

std::vector<std::string> system_names() {
  constexpr int kNewestSought = 60;
  std::vector<std::string> names = {message("%s.1", kLibrary)};
  // Debian's has its release in its name.
  for (int minor = kNewestSought; minor >= int{onnx::kVersion}; --minor) {
    names.push_back(message("%s.1.%d", kLibrary, minor));
  }
  names.emplace_back(kLibrary);  // Last, since it may be of any release.
  return names;
}

Library open_runtime() {
  if (const std::string named = from_environment("PHASOR_ONNXRUNTIME"); !named.empty()) {
    if (const std::optional<Library> library = Library::open(named)) return *library;
    throw Error(message(_("PHASOR_ONNXRUNTIME names no library that can be opened (%s). Correct "
                          "it, or unset it."),
                        Library::last_error().c_str()));
  }
  const Owned<char> own(
      g_build_filename(g_get_user_data_dir(), "phasor", "runtime", kLibrary, nullptr));
  std::string cause;
  if (g_file_test(own.get(), G_FILE_TEST_EXISTS)) {
    if (const std::optional<Library> library = Library::open(own.get())) return *library;
    cause = Library::last_error();
  }
  for (const std::string& name : system_names()) {
    if (const std::optional<Library> library = Library::open(name)) return *library;
  }
  if (!cause.empty()) {
    throw Error(message(_("ONNX Runtime cannot be opened (%s). Run Phasor's installer again."),
                        cause.c_str()));
  }
  throw Error(
      _("Estimating depth needs ONNX Runtime, which is missing. Run Phasor's installer, install "
        "your system's libonnxruntime, or name the library in PHASOR_ONNXRUNTIME."));
}

}  // namespace

const Runtime& Runtime::get() {
  static const Runtime runtime;
  return runtime;
}

Runtime::Runtime() {
  if (!kTelemetryIsOff) throw std::bad_alloc();
  const auto get_base = open_runtime().find<const onnx::Base*()>("OrtGetApiBase");
  if (get_base == nullptr) {
    throw Error(
        _("The library in PHASOR_ONNXRUNTIME is not ONNX Runtime. Correct it, or unset it."));
  }
  release_ = get_base()->release();
  table_ = get_base()->table(onnx::kVersion);
  if (table_ == nullptr) {
    throw Error(message(_("ONNX Runtime %s is too old. Name 1.%u or later in PHASOR_ONNXRUNTIME, "
                          "or unset that and run Phasor's installer."),
                        release_.c_str(), onnx::kVersion));
  }
}

void Runtime::check(onnx::Status* status) const {
  const Handle<onnx::Status, onnx::ReleaseStatus> failure(status);
  if (failure) throw RuntimeFailure(function<onnx::GetErrorMessage>()(status));
}

}  // namespace phasor::models
