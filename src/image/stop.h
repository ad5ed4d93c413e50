// Cancelling work from another thread. libc++ has std::stop_token only from version 20.
#pragma once

#include <atomic>
#include <exception>
#include <memory>

namespace phasor {

/// Ends work that was asked to stop. It is no Error: there is nothing to tell the user.
struct Cancelled : std::exception {
  const char* what() const noexcept override { return "cancelled"; }
};

/// By default, one that never stops.
class StopToken {
 public:
  bool stop_requested() const { return flag_ && flag_->load(std::memory_order_relaxed); }

  void throw_if_stopped() const {
    if (stop_requested()) throw Cancelled();
  }

 private:
  friend class StopSource;
  std::shared_ptr<std::atomic<bool>> flag_;
};

class StopSource {
 public:
  StopSource() { token_.flag_ = std::make_shared<std::atomic<bool>>(false); }

  const StopToken& token() const { return token_; }
  void request_stop() const { *token_.flag_ = true; }

 private:
  StopToken token_;
};

}  // namespace phasor
