#include "models/estimator.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstring>
#include <system_error>
#include <utility>

#include "files/core/system.h"
#include "image/loops.h"
#include "models/digest.h"

namespace phasor::models {
namespace {

constexpr int kPatch = 14;
constexpr double kShorterSide = 37;       ///< In patches, as the family was trained.
constexpr double kMostPatches = 37 * 66;  ///< As for 16:9. Work grows faster than their number.
constexpr double kSketchPatches = 14 * 21;

double patches_in(Size size) { return 1.0 * size.x * size.y / (kPatch * kPatch); }

/// That shape, in about so many patches.
Size in_patches(Size shape, double patches) {
  const double scale = std::sqrt(patches / shape.x / shape.y);
  const int shorter = std::max<int>(std::lround(scale * std::min(shape.x, shape.y)), 1);
  const int longer = std::max<int>(std::lround(patches / shorter), shorter);
  return shape.x >= shape.y ? Size{kPatch * longer, kPatch * shorter}
                            : Size{kPatch * shorter, kPatch * longer};
}

/// The thumbnail's pixels that lie behind pixel `index` of `count`, when it has `own`.
Range behind(int index, int count, int own) {
  const int first = index * own / count;
  return {first, std::max((index + 1) * own / count, first + 1)};
}

/// At that size, and normalised as ImageNet's pictures were in training.
Tensor input_from(const Thumbnail& photo, Size size) {
  constexpr std::array kMean{0.485F, 0.456F, 0.406F};
  constexpr std::array kDeviation{0.229F, 0.224F, 0.225F};
  Tensor input = {size, {}};
  input.values.reserve(3 * rect_of(size).area());
  for (int c = 0; c < 3; ++c) {
    for_each_point(rect_of(size), [&](int x, int y) {
      const Rect box = {behind(x, size.x, photo.size.x), behind(y, size.y, photo.size.y)};
      float sum = 0;
      for_each_point(box, [&](int i, int j) { sum += photo.rgb[3 * (j * photo.size.x + i) + c]; });
      input.values.push_back((sum / (255 * box.area()) - kMean[c]) / kDeviation[c]);
    });
  }
  return input;
}

template <typename T>
std::string_view bytes_of(const T* values, std::size_t count = 1) {
  return {reinterpret_cast<const char*>(values), count * sizeof(T)};
}

std::string packed(const Tensor& map) {
  return std::string(bytes_of(&map.size)).append(bytes_of(map.values.data(), map.values.size()));
}

Tensor unpacked(std::string_view bytes) {
  Tensor map = {{}, std::vector<float>((bytes.size() - sizeof(Size)) / sizeof(float))};
  std::memcpy(&map.size, bytes.data(), sizeof(Size));
  std::memcpy(map.values.data(), bytes.data() + sizeof(Size), map.values.size() * sizeof(float));
  return map;
}

/// Beyond its limit the system would end the process, without a word.
void reserve(double bytes) {
  if (bytes > 0 && (bytes > files::spare_memory() || !files::has_room(bytes))) {
    throw std::bad_alloc();
  }
}

/// Does `work`, and says what to do if memory runs out.
auto within_memory(const auto& work) {
  const auto complaint = [] {
    return Error(
        _("There is not enough memory to estimate depth, which takes up to 1 GB. Close other "
          "programs, or raise the limit."));
  };
  try {
    return work();
  } catch (const std::bad_alloc&) {
    throw complaint();
  } catch (const std::system_error&) {  // A thread found no room for its stack.
    throw complaint();
  }
}

}  // namespace

Size thumbnail_size(Size photo) {
  const double elongation = 1.0 * std::max(photo.x, photo.y) / std::min(photo.x, photo.y);
  return in_patches(photo, std::min(kShorterSide * kShorterSide * elongation, kMostPatches));
}

Estimator::Estimator(ModelFile model, int threads, Cache cache)
    : model_(std::move(model)), threads_(threads), cache_(std::move(cache)) {}

Tensor Estimator::estimate(const Thumbnail& photo, const Watch& watch) {
  const std::scoped_lock lock(mutex_);
  return within_memory([&] {
    const std::string key = key_of(photo);
    if (const std::optional<std::string> bytes = cache_.find(key)) return unpacked(*bytes);
    Tensor map = run(photo, photo.size, watch);
    cache_.keep(key, packed(map));
    return map;
  });
}

std::optional<Tensor> Estimator::sketch(const Thumbnail& photo, const Watch& watch) {
  const std::scoped_lock lock(mutex_);
  return within_memory([&]() -> std::optional<Tensor> {
    if (cache_.find(key_of(photo)) || network().fixed_size() != Size()) return std::nullopt;
    return run(photo, in_patches(photo.size, kSketchPatches), watch);
  });
}

void Estimator::prepare() {
  const std::scoped_lock lock(mutex_);
  within_memory([this] {
    digest();
    network();
  });
}

void Estimator::release() {
  const std::scoped_lock lock(mutex_);
  network_.reset();
  memory_held_ = 0;
  files::return_freed_memory();
}

std::string Estimator::key_of(const Thumbnail& photo) {
  // The number stands for the way that the model is fed, and for the form of the entry.
  return digest_of(
      {"depth 1 ", digest(), bytes_of(&photo.size), bytes_of(photo.rgb.data(), photo.rgb.size())});
}

const std::string& Estimator::digest() {
  try {
    if (digest_.empty()) digest_ = cache_.remembered_digest(model_.file);
  } catch (const Error& error) {
    throw Error(message("%s: %s", files::to_name(model_.file).c_str(), error.what()));
  }
  model_.check(digest_);
  return digest_;
}

const Network& Estimator::network() {
  if (network_) return *network_;
  // The library's own, and the weights twice over while they are read.
  constexpr double kForRuntime = 100e6;
  std::error_code error;
  const double weights = std::filesystem::file_size(model_.file, error);
  reserve(kForRuntime + (error ? 0 : 2 * weights));
  return network_.emplace(model_.file, model_.name, threads_);
}

Tensor Estimator::run(const Thumbnail& photo, Size size, const Watch& watch) {
  constexpr double kBytesPerPatch = 150e3;  // As the smallest of the family takes.
  const Size fixed = network().fixed_size();
  size = {fixed.x > 0 ? fixed.x : size.x, fixed.y > 0 ? fixed.y : size.y};
  const double patches = patches_in(size);
  reserve(kBytesPerPatch * patches - memory_held_);

  // The runtime tells nothing of its progress, so that goes by the clock.
  const auto seconds = [start = std::chrono::steady_clock::now()] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  Tensor map = network().run(input_from(photo, size), watch.stop, [&] {
    watch.progress(std::tanh(seconds() / (seconds_per_patch_ * patches)));
  });
  seconds_per_patch_ = seconds() / patches;
  memory_held_ = std::max(memory_held_, kBytesPerPatch * patches);
  return map;
}

void try_out(const ModelFile& model) {
  Thumbnail ramp = {in_patches({3, 2}, kSketchPatches), {}};
  for_each_point(rect_of(ramp.size), [&](int, int y) { ramp.rgb.insert(ramp.rgb.end(), 3, y); });
  Estimator(model, 1, Cache({}, 0)).estimate(ramp);
}

}  // namespace phasor::models
