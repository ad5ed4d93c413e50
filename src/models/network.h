// A depth model of Depth Anything's family, loaded into ONNX Runtime. Its tensors' names, sizes and
// precision are read from its file.
#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <vector>

#include "files/core/file.h"
#include "image/geometry.h"
#include "image/stop.h"
#include "models/runtime.h"

namespace phasor::models {

/// One channel after another, each row by row.
struct Tensor {
  Size size;
  std::vector<float> values;
};

/// Errors name the file, and say what to do. A lack of memory is std::bad_alloc.
class Network {
 public:
  /// `name` stands for the file in messages.
  Network(const files::path& file, std::string name, int threads);

  /// The size that the file insists on. A side that is free is 0.
  Size fixed_size() const { return fixed_size_; }

  /// From three channels to one, all of whose values are finite. Calls `waiting` every few
  /// hundredths of a second. Throws Cancelled soon after `stop` stops.
  Tensor run(const Tensor& picture, const StopToken& stop,
             const std::function<void()>& waiting) const;

 private:
  using Value = Handle<onnx::Value, onnx::ReleaseValue>;

  void load(const files::path& file, int threads);
  void read_interface();
  Value to_value(const Tensor& picture) const;
  Tensor to_map(const Value& output) const;
  Error wrong_kind() const;

  const Runtime& runtime_ = Runtime::get();
  std::string name_;
  Handle<onnx::Environment, onnx::ReleaseEnv> environment_;
  Handle<onnx::Session, onnx::ReleaseSession> session_;
  onnx::Allocator* allocator_ = nullptr;
  std::string input_;
  std::string output_;
  onnx::Element element_ = onnx::Element::kFloat;
  std::size_t rank_ = 4;
  Size fixed_size_;
};

}  // namespace phasor::models
