#include "models/listing.h"

#include <glib/gi18n-lib.h>

#include "base/environment.h"
#include "base/message.h"
#include "base/owners.h"

namespace phasor::models {

std::string Listing::source() const {
  std::string hub = from_environment("HF_ENDPOINT");
  if (hub.empty()) hub = "https://huggingface.co";
  while (hub.ends_with('/')) hub.pop_back();
  return hub + '/' + repository;
}

std::string Listing::shown_source() const {
  std::string address = source();
  const std::size_t host = address.find("//") + 2;
  const std::size_t at = address.rfind('@', address.find('/', host));
  return at != std::string::npos && at > host ? address.erase(host, at + 1 - host) : address;
}

std::string Listing::question() const {
  return message(_("Download the model %s (%s, licence %s) from %s? It estimates depth on this "
                   "computer, which your photos never leave."),
                 title.c_str(), size_in_words(bytes).c_str(), licence.c_str(),
                 shown_source().c_str());
}

Listing default_listing() {
  return {.name = "depth-anything-v2-small",
          .title = "Depth Anything V2 Small",
          .licence = "Apache-2.0",
          .repository = "onnx-community/depth-anything-v2-small",
          .revision = "4472b7362082ad9968fee890ca0f1e5aca36b93d",
          .file = "onnx/model.onnx",
          .bytes = 99'060'839,
          .sha256 = "afb6a5c28f3b6bf1618c6e43f02073ef9dfdc70e937502d51603e57b0a1df10c"};
}

std::string size_in_words(std::uint64_t bytes) { return Owned<char>(g_format_size(bytes)).get(); }

}  // namespace phasor::models
