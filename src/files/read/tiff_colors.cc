#include "files/read/tiff_colors.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <vector>

#include "files/color/samples.h"
#include "files/core/faults.h"

namespace phasor::files::tiff {
namespace {

/// Calls `use` with a value of the integer sample's type.
template <typename Use>
Pixels with_integers(const Layout& layout, const Use& use) {
  if (layout.sample == Sample::kU8) return use(std::uint8_t{});
  if (layout.sample == Sample::kU16) return use(std::uint16_t{});
  return use(std::uint32_t{});
}

void xyz_to_srgb(const float* xyz, float* rgb) {
  const auto [x, y, z] = std::array{xyz[0], xyz[1], xyz[2]};
  rgb[0] = 3.2406F * x - 1.5372F * y - 0.4986F * z;
  rgb[1] = -0.9689F * x + 1.8758F * y + 0.0415F * z;
  rgb[2] = 0.0557F * x - 0.2040F * y + 1.0570F * z;
}

/// By CIE 15, under D65.
std::array<float, 3> lab_to_xyz(float lightness, float a, float b) {
  const auto light = [](float t) {
    constexpr float kKnee = 6.0F / 29;
    return t > kKnee ? t * t * t : 3 * kKnee * kKnee * (t - 4.0F / 29);
  };
  const float y = (lightness + 16) / 116;
  return {0.95047F * light(y + a / 500), light(y), 1.08883F * light(y - b / 200)};
}

}  // namespace

Pixels from_negative(const Pixels& stored) {
  return with_integers(stored.layout, [&]<typename T>(T) {
    const auto invert = [layout = stored.layout](const std::byte* from, int count, std::byte* to) {
      const auto white = static_cast<T>(layout.white());
      T* samples = reinterpret_cast<T*>(to);
      std::copy_n(from, count * layout.pixel_bytes(), to);
      for (int x = 0; x < count; ++x, samples += layout.channels()) *samples = white - *samples;
    };
    return converted(stored, stored.layout, invert);
  });
}

Pixels from_palette(const Pixels& stored, const Tiff& tiff) {
  std::array<const std::uint16_t*, 3> tables = {};
  if (size_of(stored.layout.sample) > 2 ||
      TIFFGetField(tiff.get(), TIFFTAG_COLORMAP, &tables[0], &tables[1], &tables[2]) == 0) {
    throw_damaged_header();
  }
  const std::size_t entries = static_cast<std::size_t>(stored.layout.white()) + 1;
  const auto table = [&](int color) { return std::span(tables[color], entries); };
  // Entries have 16 bits, but old programs fill in only 8.
  const int largest = std::max(
      {std::ranges::max(table(0)), std::ranges::max(table(1)), std::ranges::max(table(2))});
  const bool grey =
      std::ranges::equal(table(0), table(1)) && std::ranges::equal(table(0), table(2));
  const Layout layout = {grey ? ColorModel::kGrey : ColorModel::kRgb, Sample::kU8,
                         stored.layout.has_alpha, stored.layout.premultiplied};
  std::vector<std::byte> palette;
  for (std::size_t i = 0; i < entries; ++i) {
    for (int color = 0; color < layout.colors(); ++color) {
      palette.push_back(static_cast<std::byte>(table(color)[i] >> (largest > 255 ? 8 : 0)));
    }
  }
  return with_integers(stored.layout, [&]<typename T>(T) {
    return converted(stored, layout, [=](const std::byte* from, int count, std::byte* to) {
      const T* samples = reinterpret_cast<const T*>(from);
      for (int x = 0; x < count; ++x) {
        to = std::copy_n(&palette[*samples++ * layout.colors()], layout.colors(), to);
        if (layout.has_alpha) *to++ = static_cast<std::byte>(*samples++ * 255 / (entries - 1));
      }
    });
  });
}

Pixels from_lab(const Pixels& stored, bool is_signed) {
  const Layout layout = {ColorModel::kRgb, stored.layout.sample, stored.layout.has_alpha};
  const auto white = static_cast<float>(stored.layout.white());
  // Either way, a and b run from -128 to just under 128.
  const auto chroma = [=](float value) {
    const float steps = value * white * 256 / (white + 1);
    return !is_signed ? steps - 128 : steps > 127.998F ? steps - 256 : steps;
  };
  const auto convert = [=, read = value_reader(stored.layout), write = light_writer(layout, {})](
                           const std::byte* from, int count, std::byte* to) {
    std::vector<float> values(count * layout.channels());
    std::vector<float> light(count * 4);
    read(from, count, values.data());
    for (int x = 0; x < count; ++x) {
      const float* lab = &values[x * layout.channels()];
      xyz_to_srgb(lab_to_xyz(100 * lab[0], chroma(lab[1]), chroma(lab[2])).data(), &light[4 * x]);
      light[4 * x + 3] = layout.has_alpha ? lab[3] : 1;
    }
    write(light.data(), count, to, nullptr);
  };
  return converted(stored, layout, convert);
}

Pixels from_xyz(const Pixels& stored) {
  return converted(stored, stored.layout, [](const std::byte* from, int count, std::byte* to) {
    for (int i = 0; i < 3 * count; i += 3) {
      xyz_to_srgb(reinterpret_cast<const float*>(from) + i, reinterpret_cast<float*>(to) + i);
    }
  });
}

}  // namespace phasor::files::tiff
