// The part of ONNX Runtime's C interface that Phasor calls. That interface is one table of
// functions, to which releases only append, so a function's place in it stands for good.
//
// It is declared here because many systems have no package with the runtime's header. Where there
// is one, tests/models/header_test.cc compares the two.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>

namespace phasor::models::onnx {

/// The table of release 1.16. Older ones cannot read the files that today's exporters write.
inline constexpr std::uint32_t kVersion = 16;

struct Allocator;
struct Environment;
struct RunOptions;
struct Session;
struct SessionOptions;
struct Status;  ///< A null pointer means success.
struct TensorInfo;
struct TypeInfo;
struct Value;

enum class Element : int { kFloat = 1, kHalf = 10 };
enum class Severity : int { kFatal = 4 };

/// What OrtGetApiBase() returns.
struct Base {
  void* const* (*table)(std::uint32_t version);  ///< Null if the runtime is older.
  const char* (*release)();
};

template <std::size_t kIndex, typename Signature>
struct Function {
  static constexpr std::size_t kPlace = kIndex;
  using Pointer = Signature*;
};

using Character = std::filesystem::path::value_type;
using Names = const char* const*;

using GetErrorMessage = Function<2, const char*(const Status*)>;
using CreateEnv = Function<3, Status*(Severity, const char*, Environment**)>;
using DisableTelemetryEvents = Function<6, Status*(const Environment*)>;
using CreateSession =
    Function<7, Status*(const Environment*, const Character*, const SessionOptions*, Session**)>;
using Run = Function<9, Status*(Session*, const RunOptions*, Names, const Value* const*,
                                std::size_t, Names, std::size_t, Value**)>;
using CreateSessionOptions = Function<10, Status*(SessionOptions**)>;
using DisableMemPattern = Function<17, Status*(SessionOptions*)>;
using SetIntraOpNumThreads = Function<24, Status*(SessionOptions*, int)>;
using SessionGetInputCount = Function<30, Status*(const Session*, std::size_t*)>;
using SessionGetInputTypeInfo = Function<33, Status*(const Session*, std::size_t, TypeInfo**)>;
using SessionGetInputName = Function<36, Status*(const Session*, std::size_t, Allocator*, char**)>;
using SessionGetOutputName = Function<37, Status*(const Session*, std::size_t, Allocator*, char**)>;
using CreateRunOptions = Function<39, Status*(RunOptions**)>;
using RunOptionsSetTerminate = Function<46, Status*(RunOptions*)>;
using CreateTensorAsOrtValue =
    Function<48, Status*(Allocator*, const std::int64_t*, std::size_t, Element, Value**)>;
using GetTensorMutableData = Function<51, Status*(Value*, void**)>;
using CastTypeInfoToTensorInfo = Function<55, Status*(const TypeInfo*, const TensorInfo**)>;
using GetTensorElementType = Function<60, Status*(const TensorInfo*, Element*)>;
using GetDimensionsCount = Function<61, Status*(const TensorInfo*, std::size_t*)>;
using GetDimensions = Function<62, Status*(const TensorInfo*, std::int64_t*, std::size_t)>;
using GetTypeInfo = Function<66, Status*(const Value*, TypeInfo**)>;
using AllocatorFree = Function<76, Status*(Allocator*, void*)>;
using GetAllocatorWithDefaultOptions = Function<78, Status*(Allocator**)>;
using ReleaseEnv = Function<92, void(Environment*)>;
using ReleaseStatus = Function<93, void(Status*)>;
using ReleaseSession = Function<95, void(Session*)>;
using ReleaseValue = Function<96, void(Value*)>;
using ReleaseRunOptions = Function<97, void(RunOptions*)>;
using ReleaseTypeInfo = Function<98, void(TypeInfo*)>;
using ReleaseSessionOptions = Function<100, void(SessionOptions*)>;
using AddSessionConfigEntry = Function<130, Status*(SessionOptions*, const char*, const char*)>;

}  // namespace phasor::models::onnx
