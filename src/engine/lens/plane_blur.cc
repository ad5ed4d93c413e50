#include "engine/lens/plane_blur.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "engine/convolution/convolution.h"
#include "engine/convolution/resample.h"
#include "engine/convolution/sparse.h"
#include "engine/lens/cat_eye.h"

namespace phasor::lens {
namespace {

using kernel::Point;

constexpr Rect kPieceRect = {{0, kPiece.x}, {0, kPiece.y}};

std::vector<View> reuse_all(Planes& scratch, const Rect& rect) {
  std::vector<View> views;
  views.reserve(scratch.size());
  for (Plane& plane : scratch) views.push_back(plane.reuse_for(rect));
  return views;
}

/// The samples that draw on no pixel outside `extent`.
Range samples_within(const convolution::Grid& grid, Range samples, Range extent) {
  const auto inside = [&](int j) { return extent.contains(grid.pixels_for({j, j + 1})); };
  while (!samples.empty() && !inside(samples.begin)) ++samples.begin;
  while (!samples.empty() && !inside(samples.end - 1)) --samples.end;
  return samples;
}

/// What decimation makes of ones within `extent` and zeros outside.
std::vector<float> shares_within(const convolution::Grid& grid, Range samples, Range extent) {
  const convolution::Filter filter = grid.decimation(samples);
  std::vector<float> shares(samples.size());
  for (int j = samples.begin; j < samples.end; ++j) {
    const Range inside = (filter.inputs(j) & extent).shifted(-filter.inputs(j).begin);
    if (inside.empty()) continue;
    const auto weights = filter.weights(j).subspan(inside.begin, inside.size());
    shares[j - samples.begin] = std::accumulate(weights.begin(), weights.end(), 0.0F);
  }
  return shares;
}

/// How many samples, each a `step` from the last, may lie between the places at which a cat's eye
/// is exact.
int node_spacing(const Lens& lens, const Rect& extent, const convolution::Grid& grid, Point step) {
  constexpr double kShareOfEdge = 0.6;  // Two discs this close together look like one.
  const double edge = std::max(std::clamp(lens.kernel.edge, 0.045, 0.2), 1 / lens.radius);
  const double slope = lens.steepest_barrel_shift(extent, step / grid.step());
  const double pixels =
      slope > 0 ? kShareOfEdge * edge / (lens.kernel.aperture.outer_radius() * slope) : HUGE_VAL;
  // A floor on the spacing bounds the cost. Only a disc that fills much of the picture reaches it.
  const double least = 2 + grid.reach() / 4.0;
  return static_cast<int>(std::clamp(pixels / grid.step(), least, 1e5));
}

}  // namespace

PlaneBlur::PlaneBlur(const Lens& lens, const Rect& extent, Side side, Content content)
    : x_(lens.grid_x()), y_(lens.grid_y()), content_(content) {
  const Convolver plain = convolvers_[Waveband::kAll] =
      convolver_for(lens, extent, side, Waveband::kAll);
  for (const Waveband waveband : {Waveband::kGreen, Waveband::kRedBlue}) {
    convolvers_[waveband] = lens.fringe == 0 ? plain : convolver_for(lens, extent, side, waveband);
    const Size reach = convolvers_[waveband].reach;
    reach_ = {std::max(reach_.x, reach.x), std::max(reach_.y, reach.y)};
  }
}

PlaneBlur::Convolver PlaneBlur::convolver_for(const Lens& lens, const Rect& extent, Side side,
                                              Waveband waveband) const {
  kernel::Kernel kernel = lens.kernel_within(extent);
  const double scale = lens.scale(waveband, side);
  const auto convolver_of = [](auto shared) {
    const auto apply = [shared](auto in, auto out, const Workers& workers) {
      shared->apply(in, out, workers);
    };
    return Convolver{apply, shared->reach()};
  };
  const auto sparse_convolver_of = [](kernel::Table table) {
    const auto sparse = std::make_shared<convolution::SparseConvolution>(std::move(table));
    const auto apply = [sparse](auto in, auto out, const Workers& workers) {
      workers.for_each(static_cast<int>(out.size()), [&](int p) {
        fill(out[p], 0);
        sparse->add(in[p], out[p]);
      });
    };
    return Convolver{apply, sparse->reach()};
  };
  // Within one pixel, any aperture is as good as a disc.
  if (lens.is_separable() || x_.reach() + y_.reach() == 0) {
    kernel::Taps taps =
        sample(kernel, across().sampling().scaled(scale), down().sampling().scaled(scale));
    if (content_ == Content::kLights) return sparse_convolver_of(to_table(taps));
    return convolver_of(std::make_shared<convolution::Convolution>(std::move(taps), lens.route));
  }

  // From one sample to the next along the planes' rows and columns, in pixels.
  const Point right = across().step() * (coarse() ? Point(0, 1) : Point(1, 0));
  const Point below = down().step() * (coarse() ? Point(1, 0) : Point(0, 1));
  const auto axis = [&](const convolution::Grid& grid, Point step) {
    const double radius = lens.radius * (side == Side::kBehind ? scale : -scale);
    return kernel::Axis{lens.to_aperture(step) / radius, grid.reach(), grid.coarse()};
  };
  // A cat's eye takes a table for each node of each layer, so those are integrated at fewer points.
  if (lens.cat_eye > 0 && content_ != Content::kPicture)
    kernel.edge = std::max(kernel.edge, std::min(1.01 / lens.radius, 0.25));
  kernel::Tabulator tabulator(kernel, axis(across(), right), axis(down(), below));
  if (lens.cat_eye == 0) {
    if (content_ == Content::kLights) return sparse_convolver_of(tabulator.table());
    return convolver_of(std::make_shared<convolution::Convolution>(tabulator.table(), lens.route));
  }

  const Rect bounds = coarse() ? extent.transposed() : extent;
  const auto middle = [](Range pixels, const convolution::Grid& grid) {
    return static_cast<int>(std::floor((pixels.begin + pixels.size() / 2.0) / grid.step()));
  };
  Lattice lattice = {
      {middle(bounds.x, across()), middle(bounds.y, down())},
      {node_spacing(lens, extent, across(), right), node_spacing(lens, extent, down(), below)},
      [=](int x, int y) {
        return lens.barrel_shift((x + 0.5) * right + (y + 0.5) * below, extent);
      }};
  if (content_ == Content::kLights)
    return convolver_of(std::make_shared<CatEyeOfLights>(std::move(tabulator), std::move(lattice)));
  const auto blend =
      content_ == Content::kLayer ? CatEye::Blend::kKernels : CatEye::Blend::kResults;
  return convolver_of(
      std::make_shared<CatEye>(std::move(tabulator), std::move(lattice), blend, lens.route));
}

Planes PlaneBlur::gather(const Rect& area, const Input& input, const Workers& workers) const {
  assert(coarse() || input.pitch == 1);
  const Rect wanted = {x_.samples_for(area.x), y_.samples_for(area.y)};
  const Rect rect = (coarse() ? wanted.transposed() : wanted).grown(reach_);
  Planes samples = make_planes(input.planes, rect);
  const int rows_each = ceil_div(rect.y.size(), workers.count);
  workers.for_each_of(share_out(rect.y, rows_each, coarse() ? 8 : kPiece.y), [&](Range rows) {
    const std::vector<View> strip = crop_all(samples, {rect.x, rows});
    if (coarse()) {
      decimate(input, strip);
    } else {
      read_with_zeros(input.extent, input.read, strip);
    }
  });
  return samples;
}

/// Downsamples in vertical strips. Each strip is filtered vertically as its pieces arrive, then
/// transposed, and filtered along the other axis.
void PlaneBlur::decimate(const Input& input, std::span<const View> samples) const {
  const Rect upright = samples[0].rect.transposed();
  const convolution::Grid x = x_.over_pitch(input.pitch);
  const convolution::Grid y = y_.over_pitch(input.pitch);
  const Rect pixels = Rect{x.pixels_for(upright.x), y.pixels_for(upright.y)} & input.extent;
  for (const View& plane : samples) fill(plane, 0);
  if (pixels.empty()) return;

  const convolution::Filter across = x.decimation(upright.x);
  const convolution::Filter down = y.decimation(upright.y);
  const Range all_rows = down.outputs_of(pixels.y);
  Planes piece_scratch = make_planes(input.planes, kPieceRect);
  Planes strip_scratch = make_planes(input.planes, {kPieceRect.x, all_rows});
  Plane turned_scratch({all_rows, kPieceRect.x});
  const auto occupied = [&](const Rect& rect) {
    return input.occupied ? input.occupied(rect) : rect;
  };
  for (const Range all_columns : cut(pixels.x, kPiece.x)) {
    const auto [columns, pixel_rows] = occupied({all_columns, pixels.y});
    if (columns.empty()) continue;
    const Range rows = down.outputs_of(pixel_rows);
    const std::vector<View> strip = reuse_all(strip_scratch, {columns, rows});
    for (const View& plane : strip) fill(plane, 0);
    for (const Range piece_rows : cut(pixel_rows, kPiece.y)) {
      const Rect part = occupied({columns, piece_rows});
      if (part.empty()) continue;
      const std::vector<View> piece = reuse_all(piece_scratch, part);
      input.read(piece);
      for (int p = 0; p < input.planes; ++p)
        accumulate_rows(down, piece[p], strip[p].crop({part.x, rows}));
    }
    const View turned = turned_scratch.reuse_for({rows, columns});
    for (int p = 0; p < input.planes; ++p) {
      convolution::transpose(strip[p], turned);
      accumulate_rows(across, turned, samples[p].crop({rows, upright.x}));
    }
  }
}

Planes PlaneBlur::convolve(const Planes& samples, const Workers& workers, Waveband waveband) const {
  return convolve(crop_all(samples, samples[0].rect()), workers, waveband);
}

Planes PlaneBlur::convolve(std::span<const ConstView> samples, const Workers& workers,
                           Waveband waveband) const {
  const Rect rect = samples[0].rect.grown({-reach_.x, -reach_.y});
  Planes blurred = make_planes(static_cast<int>(samples.size()), rect);
  convolvers_.at(waveband).apply(samples, crop_all(blurred, rect), workers);
  return blurred;
}

void PlaneBlur::renormalize(Planes& blurred, const Rect& extent, const Workers& workers,
                            Waveband waveband) const {
  const Rect bounds = coarse() ? extent.transposed() : extent;
  const Rect drawn_on = blurred[0].rect().grown(reach_);
  const Rect inside = {samples_within(across(), drawn_on.x, bounds.x),
                       samples_within(down(), drawn_on.y, bounds.y)};

  const Rect unaffected = inside.grown({-reach_.x, -reach_.y});
  workers.for_each_of(frame(blurred[0].rect(), unaffected), [&](const Rect& side) {
    Plane mask(side.grown(reach_));
    const std::vector<float> columns = shares_within(across(), mask.rect().x, bounds.x);
    for (int y = mask.rect().y.begin;
         const float row : shares_within(down(), mask.rect().y, bounds.y)) {
      std::ranges::transform(columns, mask.view().row(y++), [row](float c) { return c * row; });
    }
    const Plane coverage =
        std::move(convolve(std::array{std::as_const(mask).view()}, workers.alone(), waveband)[0]);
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
    if (coarse())
      return interpolate(x_, y_, crop_all(blurred, blurred[0].rect()), strip, kPiece.y, write);
    for (const Rect& piece : cut(strip, kPiece)) write(crop_all(blurred, piece));
  });
}

}  // namespace phasor::lens
