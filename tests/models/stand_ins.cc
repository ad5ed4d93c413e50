#include "tests/models/stand_ins.h"

#include <glib.h>

#include <cstdint>
#include <fstream>
#include <stdexcept>
#include <vector>

#include "models/runtime.h"

namespace phasor::test {
namespace {

// Protocol Buffers' encoding. The numbers of the fields are those of onnx.proto.

std::string varint(std::uint64_t number) {
  std::string bytes;
  for (; number >= 128; number >>= 7) bytes += static_cast<char>(number | 128);
  return bytes + static_cast<char>(number);
}

std::string field(int tag, std::int64_t number) { return varint(tag << 3) + varint(number); }

std::string field(int tag, const std::string& bytes) {
  return varint(tag << 3 | 2) + varint(bytes.size()) + bytes;
}

using Numbers = std::vector<std::int64_t>;

enum Element : std::int64_t { kFloat = 1, kInteger = 7, kHalf = 10 };
constexpr std::int64_t kFree = -1;

std::string node(const std::string& operation, const std::vector<std::string>& inputs,
                 const std::string& output, const std::string& attributes = "") {
  std::string bytes;
  for (const std::string& input : inputs) bytes += field(1, input);
  return field(1, bytes + field(2, output) + field(4, operation) + attributes);
}

std::string attribute(const std::string& name, const Numbers& numbers) {
  const bool is_one = numbers.size() == 1;
  std::string bytes = field(1, name) + field(20, is_one ? 2 : 7);
  for (const std::int64_t number : numbers) bytes += field(is_one ? 3 : 8, number);
  return field(5, bytes);
}

std::string constant(const std::string& name, const Numbers& sides, const Numbers& numbers) {
  std::string bytes = field(2, kInteger) + field(8, name);
  for (const std::int64_t side : sides) bytes += field(1, side);
  for (const std::int64_t number : numbers) bytes += field(7, number);
  return field(5, bytes);
}

std::string graph_input(const std::string& name, Element element, const Numbers& sides) {
  std::string shape;
  for (const std::int64_t side : sides) shape += field(1, side == kFree ? "" : field(1, side));
  return field(11, field(1, name) + field(2, field(1, field(1, element) + field(2, shape))));
}

std::string graph_output(const std::string& name, Element element) {
  return field(12, field(1, name) + field(2, field(1, field(1, element))));
}

/// `sides` are those of the index: none drops the axis of the channels, and {1} keeps it.
std::string channel(std::int64_t index, const std::string& output, const Numbers& sides = {},
                    const std::string& input = "pixel_values") {
  return constant("index", sides, {index}) +
         node("Gather", {input, "index"}, output, attribute("axis", {1}));
}

std::string endless() {
  constexpr int kSteps = 3000;
  const std::string window =
      attribute("kernel_shape", {21, 21}) + attribute("pads", {10, 10, 10, 10});
  std::string nodes = channel(1, "0", {1});
  for (int i = 1; i <= kSteps; ++i) {
    nodes += node("LpPool", {std::to_string(i - 1)},
                  i < kSteps ? std::to_string(i) : "predicted_depth", window);
  }
  return nodes;
}

std::string nodes_of(const std::string& kind) {
  const std::string out = "predicted_depth";
  const std::string zero = channel(1, "one");
  if (kind == "red") return channel(0, out);
  if (kind == "green") return channel(1, out);
  if (kind == "blue") return channel(2, out);
  if (kind == "flat") return zero + node("Sub", {"one", "one"}, out);
  if (kind == "nan") return zero + node("Sub", {"one", "one"}, "0") + node("Div", {"0", "0"}, out);
  if (kind == "endless") return endless();
  if (kind == "greedy") {
    return zero + constant("sides", {3}, {1 << 30, 1, 1}) + node("Expand", {"one", "sides"}, out);
  }
  if (kind == "classifier") return node("GlobalAveragePool", {"pixel_values"}, out);
  if (kind == "features") return node("Flatten", {"pixel_values"}, out, attribute("axis", {2}));
  if (kind == "filter") return node("Relu", {"pixel_values"}, out);
  throw std::invalid_argument("no stand-in is called " + kind);
}

std::string graph_of(const std::string& kind) {
  if (kind == "fixed") {
    return channel(1, "depth", {1}, "image") + graph_input("image", kHalf, {1, 3, 56, 70}) +
           graph_output("depth", kHalf);
  }
  if (kind == "words") {
    return node("Neg", {"input_ids"}, "state") +
           graph_input("input_ids", kInteger, {kFree, kFree}) + graph_output("state", kInteger);
  }
  return nodes_of(kind) + graph_input("pixel_values", kFloat, {kFree, 3, kFree, kFree}) +
         graph_output("predicted_depth", kFloat);
}

}  // namespace

std::string stand_in(const std::string& kind) {
  constexpr std::int64_t kFormat = 7;
  constexpr std::int64_t kOperators = 14;
  return field(1, kFormat) + field(8, field(2, kOperators)) +
         field(7, field(2, kind) + graph_of(kind));
}

std::string write_stand_in(const std::filesystem::path& folder, const std::string& kind) {
  const std::filesystem::path file = std::filesystem::absolute(folder / (kind + ".onnx"));
  std::ofstream(file, std::ios::binary) << stand_in(kind);
  return file.string();
}

bool lacks_runtime() try {
  if (g_getenv("PHASOR_TESTS_NEED_RUNTIME") == nullptr) models::Runtime::get();
  return false;
} catch (const Error&) {
  return true;
}

}  // namespace phasor::test
