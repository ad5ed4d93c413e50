#include "pipeline/estimates.h"

#include <glib/gi18n-lib.h>

#include <utility>

#include "pipeline/providers.h"

namespace phasor::pipeline {

std::shared_ptr<Depth> depth_from_estimate(models::Tensor map, const models::ModelFile& model,
                                           const std::string& wish) {
  const auto owner = std::make_shared<const models::Tensor>(std::move(map));
  const ConstView view = {owner->values.data(), rect_of(owner->size), owner->size.x};
  std::shared_ptr<Depth> depth = depth_from_map({view.rect, keeping_alive(owner, access_to(view))});
  depth->kind = Depth::Kind::kEstimated;
  // Units that were set for some other map do not apply. But a few models give metres.
  depth->encoding = [detected = depth->encoding](maps::DepthUnits units) {
    return detected(units == maps::DepthUnits::kDistance ? units : maps::DepthUnits::kDisparity);
  };
  if (wish.empty() && !model.sha256) {
    depth->remarks.push_back(message(_("The depth is estimated by the model %s."),  //
                                     quote(model.name).c_str()));
  }
  return depth;
}

std::shared_ptr<const Depth> find_depth(settings::DepthSource source, const DepthFinders& finders) {
  using enum settings::DepthSource;
  if (source == kNone) return nullptr;
  if (source == kEstimated) return finders.estimated();
  std::string fault;
  try {
    if (std::shared_ptr<const Depth> own = finders.own()) return own;
  } catch (const Error& error) {
    if (source == kEmbedded) throw;
    fault = error.what();
  }
  if (source == kEmbedded) throw Error(_("the file holds no depth map"));
  const std::shared_ptr<Depth> estimate = finders.estimated();
  if (!fault.empty()) {
    estimate->remarks.push_back(
        message(_("The depth is estimated, since that in the photo's file is of no use: %s"),
                fault.c_str()));
  }
  return estimate;
}

}  // namespace phasor::pipeline
