#include "engine/maps/coverage.h"

#include "engine/maps/values.h"
#include "image/loops.h"

namespace phasor::maps {
namespace {

float coverage_of(const float* pixel, int channels, bool linear, bool is_cut_out) {
  const float alpha = alpha_of(pixel, channels);
  return is_cut_out ? alpha : alpha * grey_of(pixel, channels, linear);
}

/// Black and white that were painted on a transparent layer are no cut-out.
bool shows_cut_out(const Samples& samples, bool linear) {
  int opaque = 0;
  int black = 0;
  int white = 0;
  for (int i = 0; i < samples.size(); ++i) {
    if (!(alpha_of(samples[i], 4) > 0.5F)) continue;
    const float grey = grey_of(samples[i], 4, linear);
    ++opaque;
    black += grey < 0.01F ? 1 : 0;
    white += grey > 0.99F ? 1 : 0;
  }
  const bool is_painted = black > 0 && white > 0 && black + white > opaque / 2;
  return opaque < samples.size() && !is_painted;
}

}  // namespace

MatteSurvey survey_matte(const RawMap& map) {
  if (map.extent.empty()) return {};
  const Samples samples = sample_all(map);
  const bool is_cut_out = shows_cut_out(samples, map.linear);
  double subject = 0;
  double partial = 0;
  for (int i = 0; i < samples.size(); ++i) {
    const float coverage = coverage_of(samples[i], 4, map.linear, is_cut_out);
    subject += coverage > 0.5F ? 1 : 0;
    partial += coverage > 0.05F && coverage < 0.95F ? 1 : 0;
  }
  return {is_cut_out, subject / samples.size(), partial / samples.size()};
}

depth::DepthMap decode_matte(const RawMap& map, const MatteSurvey& survey) {
  return {map.extent, [map, survey](const Rect& rect, const auto& visit) {
            map.read(rect, [&](const ConstView& pixels) {
              if (pixels.channels == 1) return visit(pixels);
              Plane coverage(pixels.rect);
              for_each_point(pixels.rect, [&](int x, int y) {
                *coverage.view().at(x, y) =
                    coverage_of(pixels.at(x, y), pixels.channels, map.linear, survey.is_cut_out);
              });
              visit(coverage.view());
            });
          }};
}

}  // namespace phasor::maps
