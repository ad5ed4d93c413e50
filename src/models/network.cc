#include "models/network.h"

#include <glib/gi18n-lib.h>

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <future>
#include <span>
#include <string_view>
#include <utility>

#include "base/message.h"
#include "files/core/memory.h"

namespace phasor::models {
namespace {

using onnx::Element;

/// Calls a function whose last argument receives an object, and returns that.
template <typename Function, typename Object, typename... Arguments>
Object* created(const Runtime& runtime, Arguments... arguments) {
  Object* object = nullptr;
  runtime.call<Function>(arguments..., &object);
  return object;
}

/// No sides, unless it is a tensor of real numbers.
struct Shape {
  Element element = Element::kFloat;
  std::vector<std::int64_t> sides = {};
};

Shape shape_of(const Runtime& runtime, onnx::TypeInfo* owned) {
  const Handle<onnx::TypeInfo, onnx::ReleaseTypeInfo> type(owned);
  const auto* tensor =
      created<onnx::CastTypeInfoToTensorInfo, const onnx::TensorInfo>(runtime, type.get());
  Shape shape;
  if (tensor == nullptr) return shape;
  runtime.call<onnx::GetTensorElementType>(tensor, &shape.element);
  if (shape.element != Element::kFloat && shape.element != Element::kHalf) return shape;
  std::size_t rank = 0;
  runtime.call<onnx::GetDimensionsCount>(tensor, &rank);
  shape.sides.resize(rank);
  runtime.call<onnx::GetDimensions>(tensor, shape.sides.data(), rank);
  return shape;
}

template <typename GetName>
std::string first_name(const Runtime& runtime, onnx::Session* session, onnx::Allocator* allocator) {
  char* owned = created<GetName, char>(runtime, session, 0, allocator);
  std::string name = owned;
  runtime.call<onnx::AllocatorFree>(allocator, owned);
  return name;
}

/// A table of features has two sides too. A map may be smaller than its picture, or cut a little.
bool have_one_shape(Size one, Size other) {
  constexpr double kMostStretch = 1.15;
  const double stretch = 1.0 * one.x * other.y / one.y / other.x;
  return std::max(stretch, 1 / stretch) <= kMostStretch;
}

/// The runtime has no code for this, and passes on the words of whichever allocator failed.
void throw_if_memory_ran_out(const RuntimeFailure& failure) {
  const std::string_view text = failure.what();
  for (const char* words :
       {"bad_alloc", "bad allocation", "Failed to allocate", "pthread_create"}) {
    if (text.find(words) != std::string_view::npos) throw std::bad_alloc();
  }
  if (files::memory_is_short()) throw std::bad_alloc();
}

}  // namespace

Network::Network(const files::path& file, std::string name, int threads) : name_(std::move(name)) {
  try {
    load(file, threads);
    read_interface();
  } catch (const RuntimeFailure& failure) {
    g_debug("%s", failure.what());
    throw_if_memory_ran_out(failure);
    throw Error(message(_("%s is cut short, or is no model that ONNX Runtime %s can read. Get the "
                          "file again, or choose another model."),
                        name_.c_str(), runtime_.release().c_str()));
  }
}

void Network::load(const files::path& file, int threads) {
  environment_.reset(
      created<onnx::CreateEnv, onnx::Environment>(runtime_, onnx::Severity::kFatal, "phasor"));
  runtime_.call<onnx::DisableTelemetryEvents>(environment_.get());
  const Handle<onnx::SessionOptions, onnx::ReleaseSessionOptions> options(
      created<onnx::CreateSessionOptions, onnx::SessionOptions>(runtime_));
  runtime_.call<onnx::SetIntraOpNumThreads>(options.get(), threads);
  // From the second run on, a pattern would take half as much memory again.
  runtime_.call<onnx::DisableMemPattern>(options.get());
  // Threads that spin between runs would slow down the blur beside them.
  runtime_.call<onnx::AddSessionConfigEntry>(options.get(), "session.force_spinning_stop", "1");
  session_.reset(created<onnx::CreateSession, onnx::Session>(runtime_, environment_.get(),
                                                             file.c_str(), options.get()));
  allocator_ = created<onnx::GetAllocatorWithDefaultOptions, onnx::Allocator>(runtime_);
}

void Network::read_interface() {
  constexpr int kLongestSide = 4096;
  std::size_t inputs = 0;
  runtime_.call<onnx::SessionGetInputCount>(session_.get(), &inputs);
  if (inputs != 1) throw wrong_kind();
  const auto [element, sides] =
      shape_of(runtime_,
               created<onnx::SessionGetInputTypeInfo, onnx::TypeInfo>(runtime_, session_.get(), 0));
  // A side that is free is negative. Before the channels come the batch, and in some the views.
  if (sides.size() < 3) throw wrong_kind();
  const std::span picture = std::span(sides).last(3);
  const bool takes_one = std::all_of(sides.begin(), sides.end() - 3, [](auto n) { return n <= 1; });
  if (!takes_one || (picture[0] >= 0 && picture[0] != 3) ||
      std::ranges::max(picture) > kLongestSide) {
    throw wrong_kind();
  }
  element_ = element;
  rank_ = sides.size();
  fixed_size_ = {std::max<int>(picture[2], 0), std::max<int>(picture[1], 0)};
  input_ = first_name<onnx::SessionGetInputName>(runtime_, session_.get(), allocator_);
  output_ = first_name<onnx::SessionGetOutputName>(runtime_, session_.get(), allocator_);
}

Tensor Network::run(const Tensor& picture, const StopToken& stop,
                    const std::function<void()>& waiting) const try {
  const Handle<onnx::RunOptions, onnx::ReleaseRunOptions> options(
      created<onnx::CreateRunOptions, onnx::RunOptions>(runtime_));
  const Value input = to_value(picture);
  std::future<Value> output = std::async(std::launch::async, [&] {
    const onnx::Value* inputs[] = {input.get()};
    const char* names[] = {input_.c_str(), output_.c_str()};
    return Value(created<onnx::Run, onnx::Value>(runtime_, session_.get(), options.get(), &names[0],
                                                 inputs, 1, &names[1], 1));
  });
  while (output.wait_for(std::chrono::milliseconds(30)) != std::future_status::ready) {
    if (stop.stop_requested()) runtime_.call<onnx::RunOptionsSetTerminate>(options.get());
    waiting();
  }
  stop.throw_if_stopped();
  Tensor map = to_map(output.get());
  if (!have_one_shape(map.size, picture.size)) throw wrong_kind();
  return map;
} catch (const RuntimeFailure& failure) {
  g_debug("%s", failure.what());
  throw_if_memory_ran_out(failure);
  throw Error(message(_("%s fails on a picture of %d×%d pixels. Choose another model."),
                      name_.c_str(), picture.size.x, picture.size.y));
}

Network::Value Network::to_value(const Tensor& picture) const {
  std::vector<std::int64_t> sides(rank_ - 3, 1);
  sides.insert(sides.end(), {3, picture.size.y, picture.size.x});
  Value value(created<onnx::CreateTensorAsOrtValue, onnx::Value>(runtime_, allocator_, sides.data(),
                                                                 sides.size(), element_));
  void* data = created<onnx::GetTensorMutableData, void>(runtime_, value.get());
  if (element_ == Element::kFloat) {
    std::ranges::copy(picture.values, static_cast<float*>(data));
  } else {
    std::ranges::transform(picture.values, static_cast<Eigen::half*>(data),
                           [](float number) { return Eigen::half(number); });
  }
  return value;
}

Tensor Network::to_map(const Value& output) const {
  auto [element, sides] =
      shape_of(runtime_, created<onnx::GetTypeInfo, onnx::TypeInfo>(runtime_, output.get()));
  std::erase(sides, 1);
  if (sides.size() != 2 || std::ranges::min(sides) == 0) throw wrong_kind();
  Tensor map = {{static_cast<int>(sides[1]), static_cast<int>(sides[0])},
                std::vector<float>(sides[0] * sides[1])};
  const void* data = created<onnx::GetTensorMutableData, void>(runtime_, output.get());
  if (element == Element::kFloat) {
    std::copy_n(static_cast<const float*>(data), map.values.size(), map.values.begin());
  } else {
    std::copy_n(static_cast<const Eigen::half*>(data), map.values.size(), map.values.begin());
  }
  if (!std::ranges::all_of(map.values, [](float value) { return std::isfinite(value); })) {
    throw Error(message(_("%s gives values that are not numbers. Choose another model, such as one "
                          "of 32-bit floats."),
                        name_.c_str()));
  }
  return map;
}

Error Network::wrong_kind() const {
  return Error{message(_("%s is not a depth model, which takes one RGB picture and gives one map. "
                         "Choose one of Depth Anything's."),
                       name_.c_str())};
}

}  // namespace phasor::models
