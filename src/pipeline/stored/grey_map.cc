#include "pipeline/stored/grey_map.h"

#include <gio/gio.h>
#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <utility>

#include "base/message.h"
#include "base/owners.h"
#include "image/loops.h"
#include "kernel/number.h"

namespace phasor::pipeline {
namespace {

using Bytes = std::vector<std::uint8_t>;

/// Small differences of either sign then leave the high byte 0.
constexpr int kBias = 128;
constexpr Size kPiece = {1024, 64};

/// Nothing if the stream is damaged, or gives over `most` bytes.
std::optional<Bytes> convert(void* zlib, std::span<const std::uint8_t> in, std::size_t most) {
  constexpr std::size_t kStep = 1 << 18;
  Bytes out;
  for (GConverterResult result = G_CONVERTER_CONVERTED; result != G_CONVERTER_FINISHED;) {
    const std::size_t done = out.size();
    out.resize(done + kStep);
    gsize read = 0;
    gsize written = 0;
    result = g_converter_convert(G_CONVERTER(zlib), in.data(), in.size(), &out[done], kStep,
                                 G_CONVERTER_INPUT_AT_END, &read, &written, nullptr);
    if (result == G_CONVERTER_ERROR || done + written > most) return std::nullopt;
    in = in.subspan(read);
    out.resize(done + written);
  }
  return out;
}

/// Shows `visit` the index of each value, in order, and what its earlier neighbours predict.
void for_each_prediction(const GreyMap& map, const auto& visit) {
  const std::vector<std::uint16_t> zeros(map.size.x);
  const std::uint16_t* above = zeros.data();
  for (std::size_t start = 0; start < map.values.size(); start += map.size.x) {
    int rise = 0;  // From the upper left neighbour to the left one.
    for (int x = 0; x < map.size.x; ++x) {
      visit(start + x, above[x] + rise);
      rise = map.values[start + x] - above[x];
    }
    above = &map.values[start];
  }
}

}  // namespace

GreyMap quantized(const depth::DepthMap& map, int white, const Workers& workers) {
  const Rect& extent = map.extent;
  GreyMap result = {extent.size(), white, std::vector<std::uint16_t>(extent.area())};
  const BasicView<std::uint16_t> values = {result.values.data(), extent, extent.x.size()};
  workers.for_each_of(cut(extent, kPiece), [&](const Rect& piece) {
    Plane shares(piece);
    read_depth(map, extent, false, shares.view());
    for (int y = piece.y.begin; y < piece.y.end; ++y) {
      // NOLINTBEGIN(bugprone-incorrect-roundings): no share is negative, and this vectorises.
      std::ranges::transform(
          std::span(shares.view().row(y), piece.x.size()), values.at(piece.x.begin, y),
          [white](float share) { return static_cast<std::uint16_t>(share * white + 0.5F); });
      // NOLINTEND(bugprone-incorrect-roundings)
    }
  });
  constexpr int kStep = 65535 / 255;
  if (white == 65535 && std::ranges::all_of(result.values, [](int v) { return v % kStep == 0; })) {
    for (std::uint16_t& value : result.values) value /= kStep;
    result.white = 255;
  }
  return result;
}

depth::DepthMap as_floats(GreyMap map) {
  const auto kept = std::make_shared<const GreyMap>(std::move(map));
  const Rect extent = rect_of(kept->size);
  return {extent, [kept, extent](const Rect& rect, const auto& visit) {
            const BasicView<const std::uint16_t> values = {kept->values.data(), extent,
                                                           extent.x.size()};
            const auto share = [white = static_cast<float>(kept->white)](float value) {
              return value / white;
            };
            for (const Rect& piece : cut(rect, kPiece)) {
              Plane shares(piece);
              for (int y = piece.y.begin; y < piece.y.end; ++y) {
                std::ranges::transform(std::span(values.at(piece.x.begin, y), piece.x.size()),
                                       shares.view().row(y), share);
              }
              visit(shares.view());
            }
          }};
}

std::string format_map(const GreyMap& map) {
  const std::size_t count = map.values.size();
  const bool is_wide = map.white > 255;
  Bytes bytes(is_wide ? 2 * count : count);
  for_each_prediction(map, [&](std::size_t i, int predicted) {
    const auto rest = static_cast<unsigned>(map.values[i] - predicted + (is_wide ? kBias : 0));
    bytes[i] = static_cast<std::uint8_t>(rest);
    if (is_wide) bytes[count + i] = static_cast<std::uint8_t>(rest >> 8);
  });

  // The user waits for this, so a large map gets the quickest level.
  const Ref<GZlibCompressor> zlib(
      g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB, count > 1 << 22 ? 1 : 6));
  const std::optional<Bytes> packed = convert(zlib.get(), bytes, SIZE_MAX);
  if (!packed) throw std::bad_alloc();
  return message("%d,%d,%d:", map.size.x, map.size.y, map.white) +
         Owned<char>(g_base64_encode(packed->data(), packed->size())).get();
}

GreyMap parse_map(std::string_view text) {
  const std::size_t colon = std::min(text.find(':'), text.size());
  const std::vector<int> header = parse_whole_numbers(text.substr(0, colon), 3);
  GreyMap map = {{header[0], header[1]}, header[2]};
  const Rect extent = rect_of(map.size);
  if (extent.empty() || extent.area() > GreyMap::kMostPixels || map.white < 1 || map.white > 65535)
    throw Error(_("a map's size or its white is out of range"));

  const auto count = static_cast<std::size_t>(extent.area());
  const bool is_wide = map.white > 255;
  const std::size_t expected = is_wide ? 2 * count : count;
  gsize length = 0;
  // The colon, like any other character that is not of Base64, is passed over.
  const Owned<guchar> packed(g_base64_decode(std::string(text.substr(colon)).c_str(), &length));
  const Ref<GZlibDecompressor> zlib(g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB));
  const std::optional<Bytes> bytes = convert(zlib.get(), {packed.get(), length}, expected);
  if (!bytes || bytes->size() != expected) throw Error(_("a map cannot be unpacked"));

  map.values.resize(count);
  for_each_prediction(map, [&](std::size_t i, int predicted) {
    const int low = predicted + (*bytes)[i];
    map.values[i] = is_wide ? static_cast<std::uint16_t>(low + ((*bytes)[count + i] << 8) - kBias)
                            : static_cast<std::uint8_t>(low);
  });
  return map;
}

std::vector<int> parse_whole_numbers(std::string_view text, std::size_t count) {
  const std::optional<std::vector<double>> numbers = kernel::parse_number_list(text);
  const auto is_whole = [](double x) { return std::abs(x) <= 1 << 24 && x == std::floor(x); };
  if (!numbers || numbers->size() != count || !std::ranges::all_of(*numbers, is_whole))
    throw Error(message(_("%s is not %zu whole numbers"), quote(text).c_str(), count));
  return {numbers->begin(), numbers->end()};
}

}  // namespace phasor::pipeline
