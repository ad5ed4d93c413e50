// Fetches a listed model.
#pragma once

#include <chrono>

#include "files/core/file.h"
#include "models/listing.h"
#include "models/watch.h"

namespace phasor::models {

/// Throws an Error if HF_HUB_OFFLINE forbids downloads.
void check_online();

/// Gathers the bytes beside `target`, where an attempt that ends early leaves them for the next,
/// and gives them its name once their SHA-256 is right. If another thread or process is at it
/// already, this waits for that one. Throws an Error that says what to do.
void download(const Listing& listing, const files::path& target, const Watch& watch = {},
              std::chrono::seconds patience = std::chrono::seconds(30));

/// Where the bytes are gathered.
files::path unfinished(const files::path& target);

}  // namespace phasor::models
