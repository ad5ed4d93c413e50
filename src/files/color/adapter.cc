#include "files/color/adapter.h"

#include <algorithm>
#include <cstdint>
#include <span>

#include "files/color/icc.h"
#include "files/color/samples.h"
#include "files/core/memory.h"

namespace phasor::files {
namespace {

using ToRgb = std::function<void(const float* from, int count, float* to)>;
using AlphaRule = void (*)(std::span<float> colors, float& alpha);

void grey_to_rgb(const float* from, int count, float* to) {
  for (int i = 0; i < count; ++i, from += 2, to += 4) {
    std::fill_n(to, 3, from[0]);
    to[3] = from[1];
  }
}

ToRgb inks_to_rgb(const Color& color) {
  const Layout inks = {ColorModel::kCmyk, Sample::kU16, true};
  const Layout rgb = {ColorModel::kRgb, Sample::kU16, true};
  return [=, write = light_writer(inks, color), proof = transform(color.profile, inks, {}, rgb),
          read = light_reader(rgb, {})](const float* from, int count, float* to) {
    const Owned<std::byte> printed = allocate(count * inks.pixel_bytes());
    const Owned<std::byte> seen = allocate(count * rgb.pixel_bytes());
    write(from, count, printed.get(), nullptr);
    proof(printed.get(), seen.get(), count);
    read(seen.get(), count, to);
  };
}

void multiply(std::span<float> colors, float& alpha) {
  for (float& color : colors) color *= alpha;
}

/// Without premultiplication, a pixel can give no more light than its alpha. So that a flame does
/// not vanish, alpha rises as far as its light needs.
void divide(std::span<float> colors, float& alpha) {
  alpha = std::max(alpha, std::min(std::ranges::max(colors), 1.0F));
  for (float& color : colors) color = alpha > 0 ? color / alpha : 0;
}

void add_white_paper(std::span<float> colors, float& alpha) {
  for (float& color : colors) color += 1 - alpha;
}

void lay_over_white(std::span<float> colors, float& alpha) {
  multiply(colors, alpha);
  add_white_paper(colors, alpha);
}

AlphaRule alpha_rule(bool premultiplied, const Layout& to) {
  if (!to.has_alpha) return premultiplied ? add_white_paper : lay_over_white;
  if (premultiplied == to.premultiplied) return nullptr;
  return premultiplied ? divide : multiply;
}

}  // namespace

LightAdapter light_adapter(const Layout& from, const Color& color, const Layout& to,
                           bool gains_alpha) {
  const ToRgb to_rgb = from.model == to.model            ? ToRgb()
                       : from.model == ColorModel::kGrey ? grey_to_rgb
                                                         : inks_to_rgb(color);
  const AlphaRule rule =
      from.has_alpha || gains_alpha ? alpha_rule(light_is_premultiplied(from, color), to) : nullptr;
  return [to_rgb, rule, colors = to.colors()](float* pixels, int count, std::vector<float>& spare) {
    if (to_rgb) {
      spare.resize(count * (colors + 1));
      to_rgb(pixels, count, spare.data());
      pixels = spare.data();
    }
    for (int i = 0; rule != nullptr && i < count; ++i) {
      const std::span pixel(pixels + i * (colors + 1), colors + 1);
      rule(pixel.first(colors), pixel.back());
    }
    return pixels;
  };
}

ToSrgb srgb_converter(ColorModel model, const Color& color) {
  return [model, color](std::vector<float> pixels) {
    const Layout fine = {ColorModel::kRgb, Sample::kU16};
    const int count = static_cast<int>(pixels.size() / (color_count(model) + 1));
    std::vector<float> spare;
    const float* light = light_adapter({model}, color, fine, false)(pixels.data(), count, spare);
    // A profile may hold tables, which say more than its primaries.
    const Color space = model != ColorModel::kRgb ? Color()
                        : color.profile.empty() || color.is_hdr() || color.is_linear()
                            ? Color::described(color.primaries, Curve::srgb(), fine)
                            : color;
    std::vector<std::uint8_t> rgb(3 * count);
    if (space.profile.empty()) {
      light_writer({}, space)(light, count, reinterpret_cast<std::byte*>(rgb.data()), nullptr);
      return rgb;
    }
    const Owned<std::byte> stored = allocate(count * fine.pixel_bytes());
    light_writer(fine, space)(light, count, stored.get(), nullptr);
    transform(space.profile, fine, {}, {})(stored.get(), rgb.data(), count);
    return rgb;
  };
}

Pixels inks_as_srgb(const Pixels& inks) {
  const Layout rgb = {ColorModel::kRgb,
                      inks.layout.sample == Sample::kU8 ? Sample::kU8 : Sample::kU16,
                      inks.layout.has_alpha};
  // Both sides take samples as they are: sRGB's are (1 - C)(1 - K), and so on.
  const auto convert = [read = light_reader(inks.layout, Color::linear()),
                        write = light_writer(rgb, Color::linear())](const std::byte* from,
                                                                    int count, std::byte* to) {
    std::vector<float> paper(5 * count);
    std::vector<float> seen(4 * count);
    read(from, count, paper.data());
    for (int x = 0; x < count; ++x) {
      for (int c = 0; c < 3; ++c) seen[4 * x + c] = paper[5 * x + c] * paper[5 * x + 3];
      seen[4 * x + 3] = paper[5 * x + 4];
    }
    write(seen.data(), count, to, nullptr);
  };
  return converted(inks, rgb, convert);
}

bool alpha_is_empty(const Pixels& pixels) {
  if (!pixels.layout.has_alpha) return false;
  constexpr int kRowsAtOnce = 32;
  const int channels = pixels.layout.channels();
  const SampleReader read = value_reader(pixels.layout);
  const RowReader rows = pixels.start();
  const Owned<std::byte> stored = allocate(kRowsAtOnce * pixels.row_bytes());
  std::vector<float> row(std::size_t(pixels.size.x) * channels);
  for (int y = 0; y < pixels.size.y; ++y) {
    if (y % kRowsAtOnce == 0) rows(std::min(kRowsAtOnce, pixels.size.y - y), stored.get());
    read(stored.get() + y % kRowsAtOnce * pixels.row_bytes(), pixels.size.x, row.data());
    for (std::size_t i = channels - 1; i < row.size(); i += channels) {
      if (row[i] != 0) return false;
    }
  }
  return true;
}

Pixels without_alpha(const Pixels& pixels) {
  Layout opaque = pixels.layout;
  opaque.has_alpha = opaque.premultiplied = false;
  return converted(pixels, opaque,
                   [step = pixels.layout.pixel_bytes(), size = opaque.pixel_bytes()](
                       const std::byte* from, int count, std::byte* to) {
                     for (int x = 0; x < count; ++x) to = std::copy_n(from + x * step, size, to);
                   });
}

}  // namespace phasor::files
