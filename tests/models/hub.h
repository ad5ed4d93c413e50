// A model hub on the loopback interface, which answers as a test tells it to.
#pragma once

#include <gio/gio.h>

#include <functional>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "base/owners.h"
#include "models/listing.h"

namespace phasor::test {

/// HF_ENDPOINT names it while it lives, and no proxy is set.
class Hub {
 public:
  struct Request {
    std::string target;
    std::size_t from = 0;  ///< The start of the range that it asks for.
  };

  struct Response {
    std::string bytes;
    bool stalls = false;  ///< After them, the connection stays open.
  };

  using Answer = std::function<Response(const Request&)>;

  /// At first it serves `model` as a real hub would.
  explicit Hub(std::string model);
  Hub(const Hub&) = delete;
  Hub& operator=(const Hub&) = delete;
  ~Hub();

  /// The default model's, but for the size and the hash.
  models::Listing listing() const;
  const std::string& address() const { return address_; }
  std::vector<Request> requests() const;

  /// It is called on the hub's thread. An empty one serves the model again.
  void answer(Answer answer);

  /// The model from that byte on, of which only `count` bytes are sent.
  Response serve(std::size_t from, std::size_t count = std::string::npos) const;
  static Response respond(int status, const std::string& body, const std::string& headers = "");

 private:
  void work();

  const std::string model_;
  Ref<GSocketListener> listener_{g_socket_listener_new()};
  Ref<GCancellable> ending_{g_cancellable_new()};
  std::string address_;
  mutable std::mutex mutex_;
  Answer answer_;
  std::vector<Request> requests_;
  std::thread thread_;
};

}  // namespace phasor::test
