// Results go to standard output; errors and progress go to standard error.
#pragma once

#include <string>
#include <string_view>

namespace phasor::cli {

/// Throws Error if standard output does not take it all.
void print(std::string_view text);

/// Writes "phasor: " and `text` as one line.
void complain(const std::string& text);

/// Whether someone is there to answer confirm().
bool can_ask();
/// Puts a question, and reads the answer from standard input. Only a yes is true.
bool confirm(const std::string& question);

/// Codecs print lines for their own programmers. From now on, only what is written here reaches
/// standard error, unless G_MESSAGES_DEBUG is set.
void silence_libraries();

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
