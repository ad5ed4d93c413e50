// The samples that a blur runs on along one axis, and the filters to and from them.
#pragma once

#include <span>
#include <vector>

#include "image/geometry.h"
#include "kernel/kernel.h"
#include "kernel/taps.h"

namespace phasor::convolution {

/// A banded matrix: each output is a weighted sum of consecutive inputs.
class Filter {
 public:
  /// It starts out empty, with room for `outputs`, of that many inputs each.
  Filter(Range outputs, int inputs) : outputs_{outputs.begin, outputs.begin} {
    rows_.reserve(outputs.size());
    weights_.reserve(outputs.size() * inputs);
  }

  /// Appends an output. Inputs must not move backwards from one output to the next.
  template <typename Weight>
  void append(Range inputs, const Weight& weight_of) {
    rows_.push_back({inputs, weights_.size()});
    for (int i = inputs.begin; i < inputs.end; ++i) weights_.push_back(weight_of(i));
    ++outputs_.end;
  }

  Range inputs(int output) const { return rows_[output - outputs_.begin].inputs; }
  std::span<const float> weights(int output) const {
    const Row& row = rows_[output - outputs_.begin];
    return std::span(weights_).subspan(row.offset, row.inputs.size());
  }

  /// The outputs to which any of `inputs` contributes.
  Range outputs_of(Range inputs) const;

 private:
  struct Row {
    Range inputs;
    std::size_t offset;
  };

  Range outputs_;
  std::vector<Row> rows_;
  std::vector<float> weights_;
};

/// A kernel's edge is a fixed fraction of its radius, so a large blur can run on a downsampled grid
/// with no loss. Sample j lies at (j + ½) step, and pixel i at i + ½. The grid is anchored to the
/// image, so that separately rendered areas match. Quadratic B-splines resample to the grid and
/// back.
class Grid {
 public:
  /// The weights may reach `overhang` times as far as a round kernel's of that radius.
  Grid(const kernel::Kernel& kernel, double radius, double overhang = 1);
  /// For resampling alone, with a sample for every `step` pixels.
  explicit Grid(double step) : sampling_{0, true}, step_(step), reach_(0) {}

  /// Otherwise the samples are the pixels.
  bool coarse() const { return sampling_.coarse; }
  double step() const { return step_; }
  kernel::Sampling sampling() const { return sampling_; }

  /// The farthest, in samples, that one sample affects another.
  int reach() const { return reach_; }
  /// The farthest, in pixels, that one pixel affects another.
  int margin() const;

  /// The samples from which `pixels` are interpolated.
  Range samples_for(Range pixels) const;
  /// The pixels from which `samples` are decimated.
  Range pixels_for(Range samples) const;

  Filter decimation(Range samples) const;
  Filter interpolation(Range pixels) const;

  /// The same samples, over an image whose pixels are `pitch` times as large.
  Grid over_pitch(int pitch) const;

 private:
  kernel::Sampling sampling_;
  double step_ = 1;
  int reach_;
};

}  // namespace phasor::convolution
