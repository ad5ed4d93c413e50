#include "engine/plane_blur.h"

#include <algorithm>
#include <numeric>
#include <vector>

#include "engine/convolve.h"
#include "engine/resample.h"

namespace phasor::engine {
namespace {

constexpr Rect kPieceRect = {{0, kPiece.x}, {0, kPiece.y}};

std::vector<View> reuse_all(Planes& scratch, const Rect& rect) {
  std::vector<View> views;
  views.reserve(scratch.size());
  for (Plane& plane : scratch) views.push_back(plane.reuse_for(rect));
  return views;
}

/// The samples that draw on no pixel outside `extent`.
Range samples_within(const Grid& grid, Range samples, Range extent) {
  const auto inside = [&](int j) { return extent.contains(grid.pixels_for({j, j + 1})); };
  while (!samples.empty() && !inside(samples.begin)) ++samples.begin;
  while (!samples.empty() && !inside(samples.end - 1)) --samples.end;
  return samples;
}

/// What decimation makes of ones within `extent` and zeros outside.
std::vector<float> shares_within(const Grid& grid, Range samples, Range extent) {
  const Filter filter = grid.decimation(samples);
  std::vector<float> shares(samples.size());
  for (int j = samples.begin; j < samples.end; ++j) {
    const Range inside = (filter.inputs(j) & extent).shifted(-filter.inputs(j).begin);
    if (inside.empty()) continue;
    const auto weights = filter.weights(j).subspan(inside.begin, inside.size());
    shares[j - samples.begin] = std::accumulate(weights.begin(), weights.end(), 0.0F);
  }
  return shares;
}

}  // namespace

PlaneBlur::PlaneBlur(const kernel::Kernel& kernel, double radius_x, double radius_y)
    : x_(kernel, radius_x),
      y_(kernel, radius_y),
      taps_(coarse() ? kernel::sample(kernel, y_.sampling(), x_.sampling())
                     : kernel::sample(kernel, x_.sampling(), y_.sampling())) {}

Planes PlaneBlur::gather(const Rect& area, const Input& input, const Workers& workers) const {
  assert(coarse() || input.pitch == 1);
  const Rect wanted = {x_.samples_for(area.x), y_.samples_for(area.y)};
  const Rect rect = (coarse() ? wanted.transposed() : wanted).grown(reach());
  Planes samples = make_planes(input.planes, rect);
  const int rows_each = ceil_div(rect.y.size(), workers.count);
  workers.for_each_of(share_out(rect.y, rows_each, coarse() ? 8 : kPiece.y), [&](Range rows) {
    const std::vector<View> band = crop_all(samples, {rect.x, rows});
    if (coarse()) {
      decimate(input, band);
    } else {
      read_with_zeros(input.extent, input.read, band);
    }
  });
  return samples;
}

/// Works through the pixels in upright strips: each shrinks in height as its pieces arrive, is laid
/// on its side, and shrinks again into the samples.
void PlaneBlur::decimate(const Input& input, std::span<const View> samples) const {
  const Rect upright = samples[0].rect.transposed();
  const Grid x = x_.over_pitch(input.pitch);
  const Grid y = y_.over_pitch(input.pitch);
  const Rect pixels = Rect{x.pixels_for(upright.x), y.pixels_for(upright.y)} & input.extent;
  for (const View& plane : samples) fill(plane, 0);
  if (pixels.empty()) return;

  const Filter across = x.decimation(upright.x);
  const Filter down = y.decimation(upright.y);
  const Range rows = down.outputs_of(pixels.y);
  Planes piece_scratch = make_planes(input.planes, kPieceRect);
  Planes strip_scratch = make_planes(input.planes, {kPieceRect.x, rows});
  Plane turned_scratch({rows, kPieceRect.x});
  for (const Range columns : cut(pixels.x, kPiece.x)) {
    const std::vector<View> strip = reuse_all(strip_scratch, {columns, rows});
    for (const View& plane : strip) fill(plane, 0);
    for (const Range piece_rows : cut(pixels.y, kPiece.y)) {
      const std::vector<View> piece = reuse_all(piece_scratch, {columns, piece_rows});
      input.read(piece);
      for (int p = 0; p < input.planes; ++p) accumulate_rows(down, piece[p], strip[p]);
    }
    const View turned = turned_scratch.reuse_for({rows, columns});
    for (int p = 0; p < input.planes; ++p) {
      transpose(strip[p], turned);
      accumulate_rows(across, turned, samples[p].crop({rows, upright.x}));
    }
  }
}

Planes PlaneBlur::convolve(const Planes& samples, const Workers& workers) const {
  const int count = static_cast<int>(samples.size());
  const Rect rect = samples[0].rect().grown({-reach().x, -reach().y});
  Planes blurred = make_planes(count, rect);
  constexpr int kBand = 64;  // Whole strips on every target.
  const int bands = ceil_div(rect.x.size(), kBand);
  workers.for_each(count * bands, [&](int task) {
    const Range columns = Range{0, kBand}.shifted(rect.x.begin + task % bands * kBand) & rect.x;
    engine::convolve(taps_, samples[task / bands].view(),
                     blurred[task / bands].crop({columns, rect.y}));
  });
  return blurred;
}

void PlaneBlur::renormalize(Planes& blurred, const Rect& extent, const Workers& workers) const {
  const Grid& across = coarse() ? y_ : x_;
  const Grid& down = coarse() ? x_ : y_;
  const Rect bounds = coarse() ? extent.transposed() : extent;
  const Rect drawn_on = blurred[0].rect().grown(reach());
  const Rect inside = {samples_within(across, drawn_on.x, bounds.x),
                       samples_within(down, drawn_on.y, bounds.y)};

  const Rect unaffected = inside.grown({-reach().x, -reach().y});
  workers.for_each_of(frame(blurred[0].rect(), unaffected), [&](const Rect& side) {
    Plane mask(side.grown(reach()));
    const std::vector<float> columns = shares_within(across, mask.rect().x, bounds.x);
    for (int y = mask.rect().y.begin;
         const float row : shares_within(down, mask.rect().y, bounds.y)) {
      std::ranges::transform(columns, mask.view().row(y++), [row](float c) { return c * row; });
    }
    Plane coverage(side);
    engine::convolve(taps_, mask.view(), coverage.view());
    for (const View& plane : crop_all(blurred, side)) {
      for (int y = side.y.begin; y < side.y.end; ++y) {
        std::transform(plane.row(y), plane.row(y) + side.x.size(), coverage.view().row(y),
                       plane.row(y),
                       [](float sum, float share) { return share > 0 ? sum / share : 0; });
      }
    }
  });
}

void PlaneBlur::scatter(const Planes& blurred, const Rect& area, const Writer& write,
                        const Workers& workers) const {
  workers.for_each_of(cut(area, {kPiece.x, 8 * kPiece.y}), [&](const Rect& strip) {
    if (coarse()) return interpolate(blurred, strip, write);
    for (const Rect& piece : cut(strip, kPiece)) write(crop_all(blurred, piece));
  });
}

/// The reverse of decimate(), for one upright strip of pixels.
void PlaneBlur::interpolate(const Planes& blurred, const Rect& strip, const Writer& write) const {
  const int count = static_cast<int>(blurred.size());
  const Filter across = x_.interpolation(strip.x);
  const Filter down = y_.interpolation(strip.y);
  const Range rows = y_.samples_for(strip.y);
  Plane turned({rows, strip.x});
  Planes upright = make_planes(count, {strip.x, rows});
  for (int p = 0; p < count; ++p) {
    filter_rows(across, blurred[p].view(), turned.view());
    transpose(turned.view(), upright[p].view());
  }
  Planes scratch = make_planes(count, kPieceRect);
  for (const Rect& rect : cut(strip, kPiece)) {
    const std::vector<View> piece = reuse_all(scratch, rect);
    for (int p = 0; p < count; ++p) filter_rows(down, upright[p].view(), piece[p]);
    write(std::vector<ConstView>(piece.begin(), piece.end()));
  }
}

}  // namespace phasor::engine
