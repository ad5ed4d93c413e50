// Results go to standard output; errors and progress go to standard error.
#pragma once

#include <string>

namespace phasor::cli {

/// Throws Error if standard output does not take it all.
void print(const std::string& text);

/// Writes "phasor: " and `text` as one line.
void complain(const std::string& text);

/// A bar that shows on a terminal only, and leaves no trace.
class ProgressBar {
 public:
  explicit ProgressBar(const std::string& label);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void show(double fraction) const;

 private:
  std::string label_;
};

}  // namespace phasor::cli
