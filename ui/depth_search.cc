#include "ui/depth_search.h"

#include <glib/gi18n-lib.h>

#include <chrono>
#include <exception>
#include <utility>

#include "models/download.h"
#include "pipeline/estimates.h"
#include "pipeline/thumbnail.h"

namespace phasor::ui {
namespace {

using Phase = DepthSearch::Status::Phase;

/// What a blur by depth would work on.
pipeline::Scene scene_for_depth(const Model& model) {
  const Host& host = model.host();
  return host.drawable(way_for(host.ways, model.choices().output, true).output).scene;
}

}  // namespace

DepthSearch::DepthSearch(Model& model) : model_(model), host_(model.host()) {
  if (model_.choices().found) {
    wish_ = wish_of_model();
  } else if (!host_.own_depth) {
    thread_.submit([this, scene = scene_for_depth(model_)] { prepare(scene); });
  }
  model_.observe([this] { follow_model(); });
}

DepthSearch::Wish DepthSearch::wish_of_model() const {
  if (model_.sharp() != Sharp::kSubject) return {};
  return {model_.settings().depth_source(), model_.settings().text("depth-model")};
}

void DepthSearch::follow_model() {
  const Wish wish = wish_of_model();
  if (std::exchange(wish_, wish) != wish) start(false);
}

void DepthSearch::start(bool may_download) {
  const int number = ++turns_;
  if (wish_ == Wish()) {
    thread_.submit([this] { release_model(); });
    return show({});
  }
  model_.expect_depth();
  show({Phase::kWorking, may_download ? _("Downloading the model…") : _("Finding the depth…")});
  thread_.submit([this, number, may_download, wish = wish_, scene = scene_for_depth(model_)] {
    search({wish, number, thread_.until_superseded()}, scene, may_download);
  });
}

void DepthSearch::show(Status status) {
  status_ = std::move(status);
  observer_();
}

/// Loading takes longer than a sketch, so it is done while the user looks at the first preview.
void DepthSearch::prepare(const pipeline::Scene& scene) try {
  const StopToken stop = thread_.until_superseded(std::chrono::milliseconds(600));
  stop.throw_if_stopped();
  models::Estimator& estimator = estimator_for("");
  thumbnail_of(scene, stop);
  stop.throw_if_stopped();
  estimator.prepare();
} catch (const std::exception&) {
  return;  // The user hears of it on asking for an estimate.
}

void DepthSearch::search(const Turn& turn, const pipeline::Scene& scene, bool may_download) {
  const auto end_with = [&](const Status& status, std::shared_ptr<const pipeline::Depth> depth) {
    reply(turn, [this, status, depth = std::move(depth)] {
      show(status);
      model_.take_depth(depth);
    });
  };
  const auto own = [&] { return host_.own_depth ? host_.own_depth(turn.wish.source) : nullptr; };
  try {
    try {
      if (may_download) host_.models.get(watch(turn, _("Downloading the model…")));
      end_with(
          {}, pipeline::find_depth(turn.wish.source, {own, [&] { return estimate(turn, scene); }}));
    } catch (const models::NoModel&) {
      // Nobody should wait for a download that is bound to be of no use.
      models::Runtime::get();
      models::check_online();
      end_with({Phase::kAsking, host_.models.listing().question()}, nullptr);
    }
  } catch (const Cancelled&) {
    return;
  } catch (const std::exception& error) {
    end_with({Phase::kFailed, error.what()}, nullptr);
  }
  release_model();
}

void DepthSearch::release_model() {
  if (estimator_) estimator_->release();
  estimator_.reset();  // Its file may be another by the next time.
}

std::shared_ptr<pipeline::Depth> DepthSearch::estimate(const Turn& turn,
                                                       const pipeline::Scene& scene) {
  models::Estimator& estimator = estimator_for(turn.wish.model);
  const auto depth_from = [&](models::Tensor map) {
    return pipeline::depth_from_estimate(std::move(map), estimator.model(), turn.wish.model);
  };
  const models::Thumbnail& photo = thumbnail_of(scene, turn.stop);
  if (std::optional<models::Tensor> sketch = estimator.sketch(photo, {turn.stop})) {
    reply(turn, [this, depth = depth_from(std::move(*sketch))] { model_.take_sketch(depth); });
  }
  return depth_from(estimator.estimate(photo, watch(turn, _("Estimating the depth…"))));
}

models::Estimator& DepthSearch::estimator_for(const std::string& model) {
  models::ModelFile file = host_.models.find(model);
  if (estimator_ && estimator_->model().file == file.file) return *estimator_;
  return estimator_.emplace(std::move(file), op::gegl_workers().count);
}

const models::Thumbnail& DepthSearch::thumbnail_of(const pipeline::Scene& scene,
                                                   const StopToken& stop) {
  if (thumbnail_) return *thumbnail_;
  return thumbnail_.emplace(pipeline::thumbnail_of(scene, op::gegl_workers(stop)));
}

models::Watch DepthSearch::watch(const Turn& turn, const std::string& activity) {
  return {turn.stop, [this, &turn, activity, shown = -1](double done) mutable {
            const int percent = static_cast<int>(100 * done);
            if (std::exchange(shown, percent) == percent) return;
            reply(turn, [this, activity, done] { show({Phase::kWorking, activity, done}); });
          }};
}

void DepthSearch::reply(const Turn& turn, std::function<void()> action) {
  thread_.reply([this, number = turn.number, action = std::move(action)] {
    if (number == turns_) action();
  });
}

}  // namespace phasor::ui
