// What a host shows the user about the way that a blur was worked out.
#pragma once

#include <string>

namespace phasor::pipeline {

struct Note {
  /// Hosts place a note by this: the command names the map's file, and the dialog has a page for
  /// each.
  enum class Topic { kMap, kMatte, kFocus, kGrain, kStorage };

  Topic topic;
  std::string text;         ///< Translated, and whole sentences.
  bool is_warning = false;  ///< The result is probably not what the user meant.

  bool operator==(const Note&) const = default;
};

}  // namespace phasor::pipeline
