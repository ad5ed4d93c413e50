// Finds the depth that `depth-source` asks for, on a thread of its own, and hands it to the model:
// first a sketch, then the full estimate. Knows nothing of widgets.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "models/estimator.h"
#include "ui/background_thread.h"
#include "ui/model.h"

namespace phasor::ui {

class DepthSearch {
 public:
  struct Status {
    enum class Phase {
      kIdle,
      kWorking,
      kAsking,  ///< Whether to download the model.
      kFailed,
    };

    Phase phase = Phase::kIdle;
    std::string text = {};
    double progress = 0;
  };

  /// It follows the model from now on.
  explicit DepthSearch(Model& model);

  const Status& status() const { return status_; }
  void observe(std::function<void()> observer) { observer_ = std::move(observer); }

  /// Tries again after a failure.
  void retry() { start(false); }
  /// The user's yes to the question.
  void download() { start(true); }

 private:
  struct Wish {
    settings::DepthSource source = settings::DepthSource::kNone;
    std::string model = {};

    bool operator==(const Wish&) const = default;
  };

  /// One task of the thread.
  struct Turn {
    Wish wish;
    int number;
    StopToken stop;
  };

  Wish wish_of_model() const;
  void follow_model();
  void start(bool may_download);
  void show(Status status);

  // These run on the thread.
  void prepare(const pipeline::Scene& scene);
  void search(const Turn& turn, const pipeline::Scene& scene, bool may_download);
  std::shared_ptr<pipeline::Depth> estimate(const Turn& turn, const pipeline::Scene& scene);
  models::Estimator& estimator_for(const std::string& model);
  void release_model();
  const models::Thumbnail& thumbnail_of(const pipeline::Scene& scene, const StopToken& stop);
  models::Watch watch(const Turn& turn, const std::string& activity);
  /// Has the main loop run `action`, unless another turn has begun by then.
  void reply(const Turn& turn, std::function<void()> action);

  Model& model_;
  const Host& host_;
  Wish wish_;
  int turns_ = 0;
  Status status_;
  std::function<void()> observer_ = [] {};

  // Only the thread touches these two, and that stops first.
  std::optional<models::Estimator> estimator_;
  std::optional<models::Thumbnail> thumbnail_;
  BackgroundThread thread_;
};

}  // namespace phasor::ui
