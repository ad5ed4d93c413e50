#include "files/color/samples.h"

#include <half.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

namespace phasor::files {
namespace {

/// Calls `use` with a value of the sample's type.
template <typename Use>
auto with_type(Sample sample, const Use& use) {
  switch (sample) {
    case Sample::kU8:
      return use(std::uint8_t{});
    case Sample::kU16:
      return use(std::uint16_t{});
    case Sample::kU32:
      return use(std::uint32_t{});
    case Sample::kHalf:
      return use(Imath::half{});
    case Sample::kFloat:
      return use(float{});
    default:
      return use(double{});
  }
}

template <typename T>
constexpr bool kHasTable = std::is_integral_v<T> && sizeof(T) <= 2;

/// The sample for some light, by bisection. Beyond 0..1 it follows the curve as far as that rises.
double sample_for(const Curve& curve, double light) {
  double low = 0;
  double high = 1;
  while (curve(high) < light && curve(2 * high) > curve(high)) high *= 2;
  for (int step = 0; step < 36; ++step) {
    const double middle = (low + high) / 2;
    (curve(middle) < light ? low : high) = middle;
  }
  return high;
}

/// Tables of light are indexed by the leading bits of a float: a fixed number of steps to each
/// doubling, which suits any tone curve, and needs no arithmetic.
template <int kLowestExponent, int kHighestExponent, int kStepBits>
struct LightScale {
  static constexpr int kShift = 23 - kStepBits;
  static constexpr std::int32_t kLowest = (127 + kLowestExponent) << 23;
  static constexpr std::int32_t kHighest = (127 + kHighestExponent) << 23;
  static constexpr int kSize = ((kHighest - kLowest) >> kShift) + 2;

  /// A negative float's bits are a negative integer, so it gets the lowest place.
  static std::int32_t place(float light) {
    return std::clamp(std::bit_cast<std::int32_t>(light), kLowest, kHighest) - kLowest;
  }
  static float light(std::int32_t place) { return std::bit_cast<float>(kLowest + place); }
};

/// Light to 8 bits in one look-up, which is off by at most 0.06 of a level before rounding.
class ByteEncoder {
 public:
  /// The table holds levels in fixed point.
  static constexpr int kLevel = 256;

  explicit ByteEncoder(const Curve& curve) {
    constexpr int kHalves = 2 * 255;
    int half = 0;
    double below = curve(0);
    double above = curve(1.0 / kHalves);
    for (int i = 0; i < Scale::kSize; ++i) {
      const float middle = Scale::light((2 * i + 1) << (Scale::kShift - 1));
      while (half < kHalves && middle >= above) {
        below = std::exchange(above, curve((++half + 1.0) / kHalves));
      }
      const double share =
          half < kHalves && middle > below ? (middle - below) / (above - below) : 0;
      levels_[i] = static_cast<std::uint16_t>((half + share) * (kLevel / 2.0));
    }
    // The table's error must not let dither move a level, nor what a blur leaves of a flat one.
    constexpr double kSlack = 1.0 / 64;
    for (int level = 0; level <= 255; ++level) {
      const int last = index(curve((level + kSlack) / 255));
      for (int i = index(curve(std::max(level - kSlack, 0.0) / 255)); i <= last; ++i) {
        if ((levels_[i] + kLevel / 2) / kLevel == level) levels_[i] = level * kLevel;
      }
    }
  }

  /// `bias` is half a level to round to the nearest, and always less than one.
  std::uint8_t operator()(float light, unsigned bias) const {
    return (levels_[index(light)] + bias) / kLevel;
  }

 private:
  using Scale = LightScale<-28, 6, 10>;

  static int index(float light) { return Scale::place(light) >> Scale::kShift; }

  std::array<std::uint16_t, Scale::kSize> levels_;
};

/// Light to a sample on the scale of 0 to 1, to about a tenth of a 16-bit step.
class FineEncoder {
 public:
  explicit FineEncoder(const Curve& curve) {
    if (!curve.to_light) return;
    for (int i = 0; i < Scale::kSize; ++i) {
      samples_.push_back(sample_for(curve, Scale::light(i << Scale::kShift)));
    }
  }

  float operator()(float light) const {
    if (samples_.empty() || light == 0) return light;
    const std::int32_t place = Scale::place(std::abs(light));
    const float* below = &samples_[place >> Scale::kShift];
    const float share = (place & (kStep - 1)) * (1.0F / kStep);
    return std::copysign(below[0] + share * (below[1] - below[0]), light);
  }

 private:
  using Scale = LightScale<-44, 20, 7>;
  static constexpr int kStep = 1 << Scale::kShift;
  std::vector<float> samples_;
};

/// One of `make(curve)` for each curve, and which of them serves each colour.
template <typename Table>
struct PerColor {
  PerColor(const Color& color, const auto& make) {
    for (const Curve& curve : color.curves) tables.push_back(make(curve));
  }
  const Table& operator[](std::size_t color) const {
    return tables[std::min(color, tables.size() - 1)];
  }
  std::vector<Table> tables;
};

template <typename T>
T stored(float value, double white, float dither) {
  if constexpr (std::is_integral_v<T>) {
    return static_cast<T>(std::llrint((value > 0 ? std::min(value, 1.0F) : 0) * white + dither));
  } else if constexpr (std::is_same_v<T, Imath::half>) {
    return std::isfinite(value) ? std::clamp<float>(value, -HALF_MAX, HALF_MAX) : value;
  } else {
    return value;
  }
}

/// For grey and RGB integers that are not premultiplied, which is nearly every photograph.
template <typename T, int kColors>
SampleReader table_reader(const Layout& layout, const Color& color) {
  using Table = std::vector<float>;
  const auto tables = std::make_shared<const PerColor<Table>>(color, [&](const Curve& curve) {
    Table table(std::size_t{std::numeric_limits<T>::max()} + 1);
    for (std::size_t i = 0; i < table.size(); ++i) {
      table[i] = curve(std::min(i / layout.white(), 1.0));
    }
    return table;
  });
  return [tables, layout](const std::byte* samples, int count, float* to) {
    std::array<const float*, kColors> light;
    for (int c = 0; c < kColors; ++c) light[c] = (*tables)[c].data();
    const T* from = reinterpret_cast<const T*>(samples);
    const bool has_alpha = layout.has_alpha;
    const auto white = static_cast<float>(layout.white());
    for (const float* end = to + count * (kColors + 1); to != end;) {
      for (int c = 0; c < kColors; ++c) *to++ = light[c][*from++];
      *to++ = has_alpha ? *from++ / white : 1;
    }
  };
}

template <typename T>
SampleReader any_reader(const Layout& layout, const Color& color) {
  const bool divides = layout.premultiplied && !light_is_premultiplied(layout, color);
  const PerColor<Curve> curves(color, std::identity());
  return [=, linear = color.is_linear()](const std::byte* samples, int count, float* to) {
    const T* from = reinterpret_cast<const T*>(samples);
    const int colors = layout.colors();
    const double scale = 1 / layout.white();
    for (int i = 0; i < count; ++i, from += layout.channels(), to += colors + 1) {
      const float alpha = to[colors] = layout.has_alpha ? from[colors] * scale : 1;
      for (int c = 0; c < colors; ++c) {
        double value = from[c] * scale;
        if (divides) value = alpha > 0 ? value / alpha : 0;
        if (!linear && std::isfinite(value)) {
          value = std::copysign(curves[c](std::abs(value)), value);
        }
        to[c] = layout.model == ColorModel::kCmyk ? 1 - value : value;
      }
    }
  };
}

template <int kColors>
LightWriter byte_writer(const Layout& layout, const Color& color) {
  const auto encoders = std::make_shared<const PerColor<ByteEncoder>>(
      color, [](const Curve& curve) { return ByteEncoder(curve); });
  return [encoders, alpha = layout.has_alpha](const float* from, int count, std::byte* samples,
                                              const float* dither) {
    std::array<const ByteEncoder*, kColors> encode;
    for (int c = 0; c < kColors; ++c) encode[c] = &(*encoders)[c];
    auto* to = reinterpret_cast<std::uint8_t*>(samples);
    const bool has_alpha = alpha;  // A byte that is stored could be the captured one.
    for (int i = 0; i < count; ++i, from += kColors + 1) {
      const float offset = dither != nullptr ? dither[i] : 0;
      const auto bias = static_cast<int>((offset + 0.5F) * ByteEncoder::kLevel);
      for (int c = 0; c < kColors; ++c) *to++ = (*encode[c])(from[c], bias);
      if (has_alpha) *to++ = stored<std::uint8_t>(from[kColors], 255, offset);
    }
  };
}

template <typename T>
LightWriter any_writer(const Layout& layout, const Color& color) {
  const auto encoders = std::make_shared<const PerColor<FineEncoder>>(
      color, [](const Curve& curve) { return FineEncoder(curve); });
  return [encoders, layout](const float* from, int count, std::byte* samples, const float* dither) {
    T* to = reinterpret_cast<T*>(samples);
    const int colors = layout.colors();
    const double white = layout.white();
    const bool inks = layout.model == ColorModel::kCmyk;
    for (int i = 0; i < count; ++i, from += colors + 1) {
      const float offset = dither != nullptr ? dither[i] : 0;
      for (int c = 0; c < colors; ++c) {
        *to++ = stored<T>(inks ? 1 - from[c] : (*encoders)[c](from[c]), white, offset);
      }
      if (layout.has_alpha) *to++ = stored<T>(from[colors], white, offset);
    }
  };
}

}  // namespace

SampleReader value_reader(const Layout& layout) {
  return with_type(layout.sample, [&]<typename T>(T) -> SampleReader {
    return [layout](const std::byte* samples, int count, float* to) {
      const T* from = reinterpret_cast<const T*>(samples);
      std::transform(from, from + count * layout.channels(), to,
                     [white = static_cast<float>(layout.white())](T sample) {
                       return static_cast<float>(sample) / white;
                     });
    };
  });
}

SampleReader light_reader(const Layout& layout, const Color& color) {
  return with_type(layout.sample, [&]<typename T>(T) {
    if constexpr (kHasTable<T>) {
      if (layout.model != ColorModel::kCmyk && !layout.premultiplied) {
        return layout.model == ColorModel::kRgb ? table_reader<T, 3>(layout, color)
                                                : table_reader<T, 1>(layout, color);
      }
    }
    return any_reader<T>(layout, color);
  });
}

bool light_is_premultiplied(const Layout& layout, const Color& color) {
  return layout.premultiplied && color.is_linear() && layout.model != ColorModel::kCmyk;
}

LightWriter light_writer(const Layout& layout, const Color& color) {
  if (layout.white() == 255 && layout.sample == Sample::kU8 && layout.model != ColorModel::kCmyk) {
    return layout.model == ColorModel::kRgb ? byte_writer<3>(layout, color)
                                            : byte_writer<1>(layout, color);
  }
  return with_type(layout.sample, [&]<typename T>(T) { return any_writer<T>(layout, color); });
}

}  // namespace phasor::files
