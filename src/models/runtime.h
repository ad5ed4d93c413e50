// Finds ONNX Runtime, and calls it.
#pragma once

#include <memory>
#include <string>

#include "image/error.h"
#include "models/onnx_api.h"

namespace phasor::models {

/// What the runtime says when a call fails, in words for programmers.
struct RuntimeFailure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Runtime {
 public:
  /// Opens the library that PHASOR_ONNXRUNTIME names, or else the installer's, or else the
  /// system's. Throws an Error that says what to do.
  static const Runtime& get();

  /// Such as "1.23.2".
  const std::string& release() const { return release_; }

  template <typename Function>
  auto function() const {
    return reinterpret_cast<typename Function::Pointer>(table_[Function::kPlace]);
  }

  /// For a function that returns a status. Throws RuntimeFailure.
  template <typename Function, typename... Arguments>
  void call(Arguments... arguments) const {
    check(function<Function>()(arguments...));
  }

 private:
  Runtime();
  void check(onnx::Status* status) const;

  void* const* table_ = nullptr;
  std::string release_;
};

template <typename Release>
struct ReleaseWith {
  void operator()(auto* object) const { Runtime::get().function<Release>()(object); }
};

/// Owns one of the runtime's objects.
template <typename Object, typename Release>
using Handle = std::unique_ptr<Object, ReleaseWith<Release>>;

}  // namespace phasor::models
