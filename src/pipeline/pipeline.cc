#include "pipeline/pipeline.h"

#include <algorithm>
#include <utility>

#include "pipeline/view_stages.h"

namespace phasor::pipeline {
namespace {

// A strip's margins are blurred twice, so it is tall against them, as far as memory allows.
constexpr int kMarginsInStrip = 6;
constexpr int kFewestStripRows = 512;
constexpr int kMostStripRows = 4096;
constexpr int kStripAlignment = 128;  // The height of GIMP's tiles.

/// Some stages read the photo for long within one task, so each read looks for a stop too.
Source stoppable(Source source, const StopToken& stop) {
  source.read = [read = std::move(source.read), stop](const Rect& rect, const auto& visit) {
    read(rect, [&](const ConstView& part) {
      stop.throw_if_stopped();
      visit(part);
    });
  };
  return source;
}

}  // namespace

Pipeline::Pipeline(const Parameters& parameters, const Rect& extent, Output output)
    : extent_(extent),
      stages_(output == Output::kBlur    ? blur_stages(parameters, extent)
              : output == Output::kDepth ? depth_stages(parameters, extent)
                                         : sharpness_stages(parameters, extent)),
      changes_nothing_(output == Output::kBlur && stages_.size() == 1),
      bounds_(extent) {
  // Margins add up along each path from the result back to the photo. The longest path counts.
  std::array<Size, kStreamCount> margins = {};
  for (std::size_t i = stages_.size(); i-- > 0;) {
    const Stage& stage = stages_[i];
    bounds_ = bounds_.grown(stage.spread);
    needs_survey_ = needs_survey_ || stage.needs_survey;
    const Size own = std::exchange(margins[stage.makes], {});
    for (const Input& input : stage.inputs) {
      Size& margin = margins[input.stream];
      margin = {std::max(margin.x, own.x + input.margin.x),
                std::max(margin.y, own.y + input.margin.y)};
      wraps_ = {wraps_.x || input.wraps.x, wraps_.y || input.wraps.y};
    }
  }
  margin_ = margins[kPhoto];
  if (margins[kMatte].x > margin_.x) margin_ = margins[kMatte];
}

Rect Pipeline::neighbourhood(const Rect& rect, Size margin, lens::Wrapping wraps) const {
  if (rect.empty()) return {};
  const Rect grown = rect.grown(margin);
  return {wraps.x && !extent_.x.contains(grown.x) ? extent_.x : grown.x,
          wraps.y && !extent_.y.contains(grown.y) ? extent_.y : grown.y};
}

Pipeline::Demand Pipeline::demand_of(const Rect& area, const Demand* whole) const {
  Demand demand = {std::vector<Rect>(stages_.size())};
  std::array<Rect, kStreamCount>& wanted = demand.of_scene;
  wanted[kResult] = area;
  for (std::size_t i = stages_.size(); i-- > 0;) {
    const Rect region = demand.of_stages[i] = std::exchange(wanted[stages_[i].makes], {});
    for (const Input& input : stages_[i].inputs) {
      const Rect made = whole ? region.rounded_out(input.tile) & whole->of_stages[i] : region;
      wanted[input.stream] =
          hull(wanted[input.stream], neighbourhood(made, input.margin, input.wraps));
    }
  }
  return demand;
}

Rect Pipeline::photo_for(const Rect& area) const {
  return demand_of(area).of_scene[kPhoto] & extent_;
}

Rect Pipeline::map_for(const Rect& area) const {
  return demand_of(area).of_scene[kRawDepth] & extent_;
}

Rect Pipeline::matte_for(const Rect& area) const {
  return demand_of(area).of_scene[kMatte] & extent_;
}

Rect Pipeline::affected_by(const Rect& changed) const {
  return hull(needs_survey_ ? bounds_ : neighbourhood(changed, margin_, wraps_), changed);
}

Rect Pipeline::affected_by_paint(const Rect& changed) const {
  Rect affected = changed;
  // Paint is the last thing that happens to the depth.
  for (const Stage& stage : stages_) {
    for (const Input& input : stage.inputs) {
      if (stage.makes == kResult && input.stream == kDepth)
        affected = hull(affected, neighbourhood(changed, input.margin, input.wraps));
    }
  }
  return affected;
}

int Pipeline::strip_rows() const {
  int rows = kFewestStripRows;
  int multiple = kStripAlignment;
  for (const Stage& stage : stages_) {
    // Earlier stages keep what they made for one strip's margin, so only these margins count.
    if (stage.makes != kResult) continue;
    for (const Input& input : stage.inputs) rows = std::max(rows, kMarginsInStrip * input.margin.y);
    multiple = std::max(multiple, stage.block_rows);
  }
  return std::min(ceil_div(rows, multiple) * multiple, kMostStripRows);
}

void Pipeline::render(const Scene& scene, const Rect& area, const Sink& sink,
                      const Workers& workers, const StopToken& stop) const {
  render_strips(scene, area, {area.y}, {[&sink](const Strip&) { return sink; }}, workers, stop, {});
}

void Pipeline::render(const Scene& scene, const Rect& area, const StripSink& sink,
                      const Workers& workers, const StopToken& stop,
                      const Progress& progress) const {
  render_strips(scene, area, cut(area.y, strip_rows()), sink, workers, stop, progress);
}

void Pipeline::render_strips(const Scene& scene, const Rect& area, const std::vector<Range>& rows,
                             const StripSink& sink, Workers workers, const StopToken& stop,
                             const Progress& progress) const {
  if (area.empty()) return;
  workers.stop = stop;
  const Demand whole = demand_of(area);
  Streams streams = {scene};
  streams.scene.photo = stoppable(scene.photo, stop);
  if (progress) progress(0);
  if (needs_survey_ && !scene.survey)
    streams.scene.survey = survey_lamps(streams.scene, extent_, workers, sink.survey);
  for (std::size_t i = 0; i < stages_.size(); ++i) stages_[i].connect(streams, whole.of_stages[i]);

  // From the bottom up, since a strip is told of those after it.
  std::vector<Strip> strips(rows.size());
  Strip next = {.area = {}, .reads = {}, .next_reads = {}, .first_needed = extent_.y.end};
  for (std::size_t i = rows.size(); i-- > 0; next = strips[i]) {
    const Rect part = {area.x, rows[i]};
    const Range reads = demand_of(part, &whole).of_scene[kPhoto].y & extent_.y;
    strips[i] = {part, reads, next.reads,
                 reads.empty() ? next.first_needed : std::min(reads.begin, next.first_needed)};
  }

  for (const Strip& strip : strips) {
    stop.throw_if_stopped();
    streams.result(strip.area, sink.open(strip), workers);
    if (progress) progress(1.0 * (strip.area.y.end - area.y.begin) / area.y.size());
    if (sink.close) sink.close(strip);
  }
}

}  // namespace phasor::pipeline
