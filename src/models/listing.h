// A model that can be downloaded, and all that the user should know before that.
#pragma once

#include <cstdint>
#include <string>

namespace phasor::models {

struct Listing {
  std::string name;   ///< As the user types it.
  std::string title;  ///< As its makers call it.
  std::string licence;
  std::string repository;  ///< On Hugging Face's hub, as are the next two.
  std::string revision;
  std::string file;
  std::uint64_t bytes = 0;
  std::string sha256;

  /// The repository's page: on the hub, or on the mirror that HF_ENDPOINT names.
  std::string source() const;
  /// source() without any password in it, for messages.
  std::string shown_source() const;
  /// Asks whether to download it, and gives the size, the source and the licence.
  std::string question() const;
};

/// Depth Anything V2 Small. The larger ones are for non-commercial use only.
Listing default_listing();

/// "99.1 MB".
std::string size_in_words(std::uint64_t bytes);

}  // namespace phasor::models
