// models/onnx_api.h agrees with the runtime's own header, or this does not compile.
#include <onnxruntime_c_api.h>

#include <cstddef>
#include <type_traits>
#include <utility>

#include "models/onnx_api.h"

namespace phasor::models::onnx {
namespace {

/// The header's type for one of ours.
template <typename T>
struct Theirs : std::type_identity<T> {};
template <typename T>
using TheirsOf = typename Theirs<T>::type;
template <typename T>
struct Theirs<T*> : std::type_identity<TheirsOf<T>*> {};
template <typename T>
struct Theirs<const T> : std::type_identity<const TheirsOf<T>> {};
template <typename Result, typename... Arguments>
struct Theirs<Result(Arguments...)> : std::type_identity<TheirsOf<Result>(TheirsOf<Arguments>...)> {
};

#define PAIR(Ours, Other) \
  template <>             \
  struct Theirs<Ours> : std::type_identity<Other> {}

PAIR(Allocator, OrtAllocator);
PAIR(Element, ONNXTensorElementDataType);
PAIR(Environment, OrtEnv);
PAIR(RunOptions, OrtRunOptions);
PAIR(Session, OrtSession);
PAIR(SessionOptions, OrtSessionOptions);
PAIR(Severity, OrtLoggingLevel);
PAIR(Status, OrtStatus);
PAIR(TensorInfo, OrtTensorTypeAndShapeInfo);
PAIR(TypeInfo, OrtTypeInfo);
PAIR(Value, OrtValue);

#define AGREES(Name)                                                      \
  static_assert(offsetof(OrtApi, Name) == Name::kPlace * sizeof(void*) && \
                sizeof(TheirsOf<Name::Pointer>{std::declval<OrtApi>().Name}) == sizeof(void*))

AGREES(GetErrorMessage);
AGREES(CreateEnv);
AGREES(DisableTelemetryEvents);
AGREES(CreateSession);
AGREES(Run);
AGREES(CreateSessionOptions);
AGREES(DisableMemPattern);
AGREES(SetIntraOpNumThreads);
AGREES(SessionGetInputCount);
AGREES(SessionGetInputTypeInfo);
AGREES(SessionGetInputName);
AGREES(SessionGetOutputName);
AGREES(CreateRunOptions);
AGREES(RunOptionsSetTerminate);
AGREES(CreateTensorAsOrtValue);
AGREES(GetTensorMutableData);
AGREES(CastTypeInfoToTensorInfo);
AGREES(GetTensorElementType);
AGREES(GetDimensionsCount);
AGREES(GetDimensions);
AGREES(GetTypeInfo);
AGREES(AllocatorFree);
AGREES(GetAllocatorWithDefaultOptions);
AGREES(ReleaseEnv);
AGREES(ReleaseStatus);
AGREES(ReleaseSession);
AGREES(ReleaseValue);
AGREES(ReleaseRunOptions);
AGREES(ReleaseTypeInfo);
AGREES(ReleaseSessionOptions);
AGREES(AddSessionConfigEntry);

static_assert(static_cast<int>(Element::kFloat) == ONNX_TENSOR_ELEMENT_DATA_TYPE_FLOAT);
static_assert(static_cast<int>(Element::kHalf) == ONNX_TENSOR_ELEMENT_DATA_TYPE_FLOAT16);
static_assert(static_cast<int>(Severity::kFatal) == ORT_LOGGING_LEVEL_FATAL);
static_assert(offsetof(OrtApiBase, GetVersionString) == offsetof(Base, release));

}  // namespace
}  // namespace phasor::models::onnx
