// One GET request, through libcurl. It follows redirects, and heeds the environment's proxies.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace phasor::models::http {

/// Of the last response, after any redirects.
struct Head {
  long status = 0;
  std::int64_t bytes = -1;  ///< Of the body, if the server says.
};

struct Request {
  std::string address;
  std::uint64_t from = 0;         ///< Asks for the bytes from here on. The server may send all.
  std::chrono::seconds patience;  ///< With a server that sends nothing.
  /// Hears each piece of the body. What either function throws ends the request, and goes on.
  std::function<void(const Head&, std::string_view)> receive;
  /// Called at least once a second.
  std::function<void()> waiting;
};

struct Outcome {
  enum class End { kWhole, kUnreachable, kCut, kStalled };

  End end;
  Head head;
  std::string cause;  ///< libcurl's words, unless it is whole.
};

/// Throws Error if there is no libcurl.
Outcome get(const Request& request);

}  // namespace phasor::models::http
