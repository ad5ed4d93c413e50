#include "tests/models/hub.h"

#include <stdexcept>
#include <utility>

#include "base/message.h"
#include "models/digest.h"

namespace phasor::test {
namespace {

Hub::Request read_request(GInputStream* stream, GCancellable* ending) {
  std::string head;
  for (char c = 0; !head.ends_with("\r\n\r\n"); head += c) {
    if (g_input_stream_read(stream, &c, 1, ending, nullptr) != 1) return {};
  }
  const std::string range = "Range: bytes=";
  const std::size_t start = head.find(range);
  return {head.substr(4, head.find(' ', 4) - 4),
          start == std::string::npos ? 0 : std::stoul(head.substr(start + range.size()))};
}

}  // namespace

Hub::Hub(std::string model) : model_(std::move(model)) {
  const Ref<GSocketAddress> any_port(g_inet_socket_address_new_from_string("127.0.0.1", 0));
  GSocketAddress* bound = nullptr;
  if (!g_socket_listener_add_address(listener_.get(), any_port.get(), G_SOCKET_TYPE_STREAM,
                                     G_SOCKET_PROTOCOL_TCP, nullptr, &bound, nullptr)) {
    throw std::runtime_error("no port is free");
  }
  const Ref<GSocketAddress> owner(bound);
  address_ =
      message("http://127.0.0.1:%d", g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(bound)));
  for (const char* name :
       {"http_proxy", "all_proxy", "ALL_PROXY", "no_proxy", "NO_PROXY", "HF_HUB_OFFLINE"}) {
    g_unsetenv(name);
  }
  g_setenv("HF_ENDPOINT", address_.c_str(), TRUE);
  thread_ = std::thread(&Hub::work, this);
}

Hub::~Hub() {
  g_cancellable_cancel(ending_.get());
  thread_.join();
}

models::Listing Hub::listing() const {
  models::Listing listing = models::default_listing();
  listing.bytes = model_.size();
  listing.sha256 = models::digest_of({model_});
  return listing;
}

std::vector<Hub::Request> Hub::requests() const {
  const std::scoped_lock lock(mutex_);
  return requests_;
}

void Hub::answer(Answer answer) {
  const std::scoped_lock lock(mutex_);
  answer_ = std::move(answer);
}

Hub::Response Hub::serve(std::size_t from, std::size_t count) const {
  const std::string rest = model_.substr(from);
  const std::string range =
      message("Content-Range: bytes %zu-%zu/%zu\r\n", from, model_.size() - 1, model_.size());
  Response response = from == 0 ? respond(200, rest) : respond(206, rest, range);
  if (count < rest.size()) response.bytes.resize(response.bytes.size() - rest.size() + count);
  return response;
}

Hub::Response Hub::respond(int status, const std::string& body, const std::string& headers) {
  return {message("HTTP/1.1 %d Status\r\nConnection: close\r\nContent-Length: %zu\r\n%s\r\n",
                  status, body.size(), headers.c_str()) +
          body};
}

void Hub::work() {
  std::vector<Ref<GSocketConnection>> stalled;
  while (Ref<GSocketConnection> connection{
      g_socket_listener_accept(listener_.get(), nullptr, ending_.get(), nullptr)}) {
    GIOStream* stream = G_IO_STREAM(connection.get());
    const Request request = read_request(g_io_stream_get_input_stream(stream), ending_.get());
    std::unique_lock lock(mutex_);
    requests_.push_back(request);
    const Answer answer = answer_;
    lock.unlock();
    const auto [bytes, stalls] = answer ? answer(request) : serve(request.from);
    g_output_stream_write_all(g_io_stream_get_output_stream(stream), bytes.data(), bytes.size(),
                              nullptr, ending_.get(), nullptr);
    if (stalls) stalled.push_back(std::move(connection));
  }
}

}  // namespace phasor::test
