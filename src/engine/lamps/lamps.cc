#include "engine/lamps/lamps.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <memory>
#include <span>
#include <vector>

#include "engine/lamps/search.h"
#include "engine/lens/pixels.h"
#include "image/plane.h"

namespace phasor::lamps {
namespace {

/// The fraction of its clipped light that a pixel gets back. It is 0 in focus, where the light
/// would only clip again, and 1 from a radius of 3 full-size pixels.
float blurred_share(float radius, double scale) {
  constexpr float kSharp = 0.5F;
  constexpr float kBlurred = 3;
  const float share = (std::abs(radius) / static_cast<float>(scale) - kSharp) / (kBlurred - kSharp);
  return std::clamp(share, 0.0F, 1.0F);
}

void add(const Loss& loss, const Source& source, const View& pixels) {
  float* pixel = pixels.at(loss.x, loss.y);
  const int colors = color_count(source.model);
  const float alpha = source.premultiplied ? pixel[colors] : 1;
  for (int c = 0; c < std::min(colors, 3); ++c) pixel[c] += alpha * loss.light[c];
  // Takes black ink away too, or it would hide the light.
  if (source.model == ColorModel::kCmyk) pixel[3] += alpha * std::ranges::max(loss.light);
}

Plane radii_of(const depth::DefocusReader& defocus, const Rect& rect) {
  Plane radii(rect);
  defocus(radii.view());
  return radii;
}

/// Scales each loss to what its pixel gets back.
void weigh(std::span<Loss> losses, double gain, const depth::DefocusReader& defocus, double scale) {
  if (losses.empty()) return;
  const auto [left, right] = std::ranges::minmax(losses, {}, &Loss::x);
  const Plane radii =
      radii_of(defocus, {{left.x, right.x + 1}, {losses.front().y, losses.back().y + 1}});
  for (Loss& loss : losses) {
    const float share = blurred_share(*radii.view().at(loss.x, loss.y), scale);
    for (float& channel : loss.light) channel *= static_cast<float>(gain) * share;
  }
}

/// Shows `visit` the pixels with the losses added. Only the rows that have any are copied.
void show_with(std::span<const Loss> losses, const Source& source, const ConstView& pixels,
               const std::function<void(const ConstView&)>& visit) {
  const auto [columns, rows] = pixels.rect;
  std::vector<Loss> own;
  own.reserve(losses.size());
  std::ranges::copy_if(losses, std::back_inserter(own),
                       [&](const Loss& loss) { return pixels.rect.contains(loss.pixel()); });
  int done = rows.begin;
  for (auto first = own.begin(); first != own.end();) {
    const auto gap = std::adjacent_find(first, own.end(),
                                        [](const Loss& a, const Loss& b) { return b.y > a.y + 1; });
    const auto end = gap == own.end() ? gap : gap + 1;
    if (done < first->y) visit(pixels.crop({columns, {done, first->y}}));
    done = end[-1].y + 1;
    Plane strip({columns, {first->y, done}}, pixels.channels);
    copy(pixels, strip.view());
    for (; first != end; ++first) add(*first, source, strip.view());
    visit(strip.view());
  }
  if (done < rows.end) visit(pixels.crop({columns, {done, rows.end}}));
}

/// Like `source`, but `read` shows the pixels, for one piece after another.
Source in_pieces(Source source, Access<ConstView> read) {
  source.read = [read = std::move(read)](const Rect& rect, const auto& visit) {
    for (const Rect& piece : cut(rect, LossFinder::kPiece)) read(piece, visit);
  };
  return source;
}

}  // namespace

double lamp_gain(double boost) { return (std::pow(16, boost) - 1) / 3; }

int lamp_margin(double scale) { return search_margin(std::min(scale, 1.0)); }

Source with_lamps(const Source& source, const std::shared_ptr<LossFinder>& finder, double gain,
                  const depth::DefocusReader& defocus, double scale) {
  return in_pieces(source, [=](const Rect& piece, const auto& visit) {
    std::vector<Loss> losses = finder->losses_in(piece);
    weigh(losses, gain, defocus, scale);
    source.read(piece, [&](const ConstView& pixels) { show_with(losses, source, pixels, visit); });
  });
}

Source lost_light(const Source& source) {
  const auto finder = std::make_shared<LossFinder>(source, source.extent);
  return in_pieces(source, [=](const Rect& piece, const auto& visit) {
    const std::vector<Loss> losses = finder->losses_in(piece);
    Plane pixels = copy_of(source, piece);
    const int channels = pixels.view().channels;
    for (int y = piece.y.begin; y < piece.y.end; ++y) {
      float* row = pixels.view().row(y);
      for (int c = 0; c < channels - 1; ++c) {
        for (int x = 0; x < piece.x.size(); ++x) row[x * channels + c] = 0;
      }
    }
    for (const Loss& loss : losses) add(loss, source, pixels.view());
    visit(pixels.view());
  });
}

Source with_lost_light(const Source& source, const Source& lost, double gain,
                       const depth::DefocusReader& defocus, const lens::Highlights& highlights,
                       double scale) {
  return in_pieces(source, [=](const Rect& piece, const auto& visit) {
    const Plane light = copy_of(lost, piece);
    const Plane radii = radii_of(defocus, piece);
    Plane pixels = copy_of(source, piece);
    // In the full picture the light is on clipped pixels, where the highlight boost is at its most.
    const auto boosted_gain = static_cast<float>(gain * highlights.gain);
    if (highlights.active()) expand(highlights, pixels.view());
    for (int y = piece.y.begin; y < piece.y.end; ++y) {
      for (int x = piece.x.begin; x < piece.x.end; ++x) {
        const float share = boosted_gain * blurred_share(*radii.view().at(x, y), scale);
        for (int c = 0; c < color_count(source.model); ++c)
          pixels.view().at(x, y)[c] += share * light.view().at(x, y)[c];
      }
    }
    if (highlights.active()) compress(highlights, pixels.view());
    visit(pixels.view());
  });
}

}  // namespace phasor::lamps
