#include "files/gain_map.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <type_traits>

#include "engine/depth/depth_map.h"
#include "image/loops.h"

namespace phasor::files {
namespace {

/// Samples between an 8-bit map's own come of stretching it.
constexpr int kGainSteps = 255 * 16;
constexpr Size kGainPiece = {256, 64};

[[noreturn]] void throw_unusable_map(const Error& cause) {
  throw Error(message(_("its gain map is unusable (%s)"), cause.what()));
}

/// Damage that shows only as the rows are decoded must not pass for the photo's own.
Pixels blaming_the_map(const Pixels& map) {
  const auto blaming = [](const auto& work) {
    try {
      return work();
    } catch (const Error& error) {
      throw_unusable_map(error);
    }
  };
  return {map.size, map.layout, [=] {
            return [=, rows = blaming(map.start)](int count, std::byte* to) {
              blaming([&] { rows(count, to); });
            };
          }};
}

void convert_colors(const std::optional<ColorMatrix>& matrix, const View& pixels) {
  if (!matrix) return;
  for_each_point(pixels.rect, [&, m = *matrix](int x, int y) {
    float* pixel = pixels.at(x, y);
    const std::array from = {pixel[0], pixel[1], pixel[2]};
    for (int c = 0; c < 3; ++c)
      pixel[c] = from[0] * m[0][c] + from[1] * m[1][c] + from[2] * m[2][c];
  });
}

/// Calls `use` with both counts as constants.
void with_counts(int colors, ColorModel gains, const auto& use) {
  const std::integral_constant<int, 1> one;
  const std::integral_constant<int, 3> three;
  colors == 1 ? use(one, one) : gains == ColorModel::kGrey ? use(three, one) : use(three, three);
}

/// A result's map has even steps in stops, and room for a gain of 1 and for some above it.
GainScale scale_for_result(GainScale scale) {
  constexpr double kFewestStops = 1.0 / 64;
  scale.is_apples = false;
  for (GainScale::Channel& channel : scale.channels) {
    channel.least = std::min(channel.least, 0.0);
    channel.most = std::max(channel.most, kFewestStops);
    channel.gamma = 1;
  }
  scale.full_headroom = std::max(scale.full_headroom, kFewestStops);
  scale.least_headroom = std::min(scale.least_headroom, scale.full_headroom - kFewestStops);
  return scale;
}

}  // namespace

std::unique_ptr<GainMap> GainMap::of(const StoredPicture& stored, const Picture& photo) try {
  const std::optional<StoredGainMap> map = stored.gain_map();
  return map ? std::make_unique<GainMap>(*map, photo) : nullptr;
} catch (const ForeignGainMap&) {
  throw;
} catch (const Error& error) {
  throw_unusable_map(error);
}

GainMap::GainMap(const StoredGainMap& stored, const Picture& photo)
    : raster_({blaming_the_map(upright(stored.pixels, stored.orientation))}),
      scale_(stored.scale),
      extent_(rect_of(photo.size)),
      colors_(photo.layout.colors()),
      model_(stored.pixels.layout.colors() == 1 && scale_.is_grey() ? ColorModel::kGrey
                                                                    : photo.layout.model),
      photos_primaries_(photo.color.primaries),
      primaries_(photos_primaries_) {
  if (photo.layout.model == ColorModel::kCmyk || stored.pixels.layout.model == ColorModel::kCmyk) {
    throw Error(_("it does not go with CMYK"));
  }
  // A grey photo goes by green, which is most of the light.
  if (colors_ == 1) scale_.channels.fill(stored.scale.channels[1]);
  const GainScale wider = scale_for_result(scale_);
  for (int c = 0; c < color_count(model_); ++c) {
    const GainScale::Channel& own = wider.channels[c];
    Channel& channel = channels_.emplace_back(Channel{{},
                                                      static_cast<float>(std::exp2(own.most)),
                                                      static_cast<float>(own.plain_offset),
                                                      static_cast<float>(own.light_offset)});
    for (int step = 0; step <= kGainSteps; ++step) {
      channel.shares.push_back(scale_.gain(c, 1.0 * step / kGainSteps) / channel.most);
    }
  }
  // One gain for all colours does the same under any primaries.
  if (scale_.in_photos_colors || model_ == ColorModel::kGrey) return;
  if (const std::optional<Color> own = read_profile(stored.profile, ColorModel::kRgb)) {
    from_photo_ = matrix_between(photos_primaries_, own->primaries);
    if (!from_photo_) return;
    primaries_ = own->primaries;
    profile_ = stored.profile;
    to_photo_ = matrix_between(primaries_, photos_primaries_);
  }
}

bool GainMap::fits() const {
  const Size own = raster_.picture().size;
  const double height = 1.0 * own.x * extent_.y.size() / extent_.x.size();
  return std::abs(own.y - height) <= 2 + 0.02 * height;
}

void GainMap::release_above(int row) {
  raster_.release_above(depth::locate({row, row + 1}, raster_.extent().y, extent_.y)[0].before);
}

Plane GainMap::shares_in(const Rect& rect) {
  const maps::RawMap map = raster_.map();
  const std::vector<depth::Between> columns = depth::locate(rect.x, map.extent.x, extent_.x);
  const std::vector<depth::Between> rows = depth::locate(rect.y, map.extent.y, extent_.y);
  const int stored = raster_.picture().layout.channels();
  Plane samples({{columns.front().before, columns.back().after + 1},
                 {rows.front().before, rows.back().after + 1}},
                stored);
  read_into(map.read, samples.view());

  const int count = color_count(model_);
  const int left = samples.rect().x.begin;
  Plane shares(rect, count + 1);
  fill(shares.view(), 1);
  std::vector<float> steps(samples.rect().x.size() * stored);
  for (int y = rect.y.begin; const depth::Between& row : rows) {
    const float* above = samples.view().row(row.before);
    std::transform(above, above + steps.size(), samples.view().row(row.after), steps.begin(),
                   [share = row.share](float a, float b) {
                     return std::min(a + share * (b - a), 1.0F) * kGainSteps + 0.5F;
                   });
    for (int c = 0; c < count; ++c) {
      const float* from = &steps[stored == 1 ? 0 : count == 1 ? 1 : c];
      const float* table = channels_[c].shares.data();
      float* to = shares.view().row(y) + c;
      for (const depth::Between& column : columns) {
        const float before = from[(column.before - left) * stored];
        const float after = from[(column.after - left) * stored];
        *to = table[static_cast<int>(before + column.share * (after - before))];
        to += count + 1;
      }
    }
    ++y;
  }
  return shares;
}

Source GainMap::gains() {
  return {extent_, model_, [this](const Rect& rect, const auto& visit) {
            for (const Rect& piece : cut(rect, kGainPiece)) visit(shares_in(piece).view());
          }};
}

template <int kColors, int kGains>
void GainMap::multiply(const ConstView& shares, const View& pixels) const {
  for_each_point(pixels.rect, [&](int x, int y) {
    float* pixel = pixels.at(x, y);
    for (int c = 0; c < kColors; ++c) {
      const Channel& channel = channels_[c % kGains];
      const float gain = shares.at(x, y)[c % kGains] * channel.most;
      pixel[c] = (pixel[c] + channel.plain_offset) * gain - channel.light_offset;
    }
  });
}

Source GainMap::light(const Source& plain, const Primaries& primaries) {
  Source light = plain;
  light.read = [this, plain,
                to_result = colors_ == 3 ? matrix_between(primaries_, primaries) : std::nullopt](
                   const Rect& rect, const auto& visit) {
    for (const Rect& piece : cut(rect, kGainPiece)) {
      Plane pixels = copy_of(plain, piece);
      convert_colors(from_photo_, pixels.view());
      with_counts(colors_, model_, [&](auto colors, auto gains) {
        multiply<colors, gains>(shares_in(piece).view(), pixels.view());
      });
      convert_colors(to_result, pixels.view());
      visit(pixels.view());
    }
  };
  return light;
}

template <int kColors, int kGains>
void GainMap::divide(const View& shares, const View& pixels) const {
  constexpr int kServed = kColors / kGains;  // The colours that one gain serves.
  for_each_point(pixels.rect, [&](int x, int y) {
    const float alpha = pixels.at(x, y)[kColors];
    for (int g = 0; g < kGains; ++g) {
      const Channel& channel = channels_[g];
      float* colors = pixels.at(x, y) + g;
      float& share = shares.at(x, y)[g];
      float gain = share * channel.most;
      // What would clip in the plain picture, such as a boosted highlight, goes into the map.
      if (!to_photo_) {
        const float brightest = *std::max_element(colors, colors + kServed);
        gain = std::max(gain, (brightest + channel.light_offset) / (1 + channel.plain_offset));
      }
      gain = std::clamp(gain, channel.shares.front() * channel.most,
                        channel.shares.back() * channel.most);
      for (int c = 0; c < kServed; ++c) {
        colors[c] = (colors[c] + channel.light_offset) / gain - channel.plain_offset;
      }
      // The white that a JPEG shows behind a translucent pixel has no gain.
      if (alpha < 1) {
        const float own = std::max(alpha * std::reduce(colors, colors + kServed) / kServed, 0.0F);
        gain = std::lerp(1.0F, gain, own / (own + 1 - alpha));
      }
      share = gain / channel.most;
    }
  });
}

Sink GainMap::dividing(const View& gains, const Sink& plain, const Sink& map) const {
  return [this, gains, plain, map](const Rect& rect, const auto& write) {
    plain(rect, [&](const View& pixels) {
      write(pixels);
      convert_colors(from_photo_, pixels);
      with_counts(colors_, model_,
                  [&](auto colors, auto count) { divide<colors, count>(gains, pixels); });
      convert_colors(to_photo_, pixels);
      if (map) map(pixels.rect, [&](const View& to) { copy(gains, to); });
    });
  };
}

StoredGainMap GainMap::for_result(Size size) const {
  StoredGainMap map = {{size, {model_}}, {}, scale_for_result(scale_), profile_};
  map.scale.in_photos_colors = profile_.empty();
  return map;
}

Picture as_hdr(const Picture& photo, Hdr hdr) {
  Picture picture = photo;
  static_cast<Pixels&>(picture) = {photo.size, photo.layout};
  picture.layout.sample = hdr == Hdr::kPq ? Sample::kU16 : Sample::kFloat;
  picture.layout.top = 0;
  picture.color =
      hdr == Hdr::kPq ? Color::pq() : Color::described(photo.color.primaries, {}, picture.layout);
  return picture;
}

Picture gains_as_picture(const StoredGainMap& map) {
  Picture picture = {map.pixels, {.curves = {}}};
  for (int c = 0; c < map.pixels.layout.colors(); ++c) {
    picture.color.curves.push_back({[scale = map.scale, c](double sample) {
      return scale.gain(c, sample) / scale.gain(c, 1);
    }});
  }
  return picture;
}

}  // namespace phasor::files
