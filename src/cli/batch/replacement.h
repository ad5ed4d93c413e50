// Puts a new file in place whole, or not at all.
#pragma once

#include "cli/messages.h"

namespace phasor::cli::batch {

/// A hidden folder beside the target, in which its next version is drafted. The folder goes, with
/// whatever a failed writer left in it, when this does. Errors name the target.
class Replacement {
 public:
  /// Throws if the target could not be written, so that no work is spent on it.
  explicit Replacement(path target);
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  ~Replacement();

  /// Where to write. No file is there at first.
  path draft() const { return folder_ / "draft"; }

  /// Renames the draft over the target, whose permissions it takes. For "-" it is drafted among
  /// the temporary files, and sent to standard output.
  void commit() const;

 private:
  path name_;    ///< As the user gave it.
  path target_;  ///< With links followed, so that they stay links.
  path folder_;
};

}  // namespace phasor::cli::batch
