// A subcommand's options, declared once for the parser, the help and the manual page.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "cli/messages.h"

namespace phasor::cli {

/// A fault of the command line itself, found before any work begins.
struct UsageError : Error {
  using Error::Error;
};

struct Option {
  std::string name;
  std::string placeholder;  ///< Stands for the value in the help. A switch has none.
  std::string help;
  char letter = '\0';
};

/// What the user typed. Whatever refuses a value throws a UsageError that names the option.
class Arguments {
 public:
  Arguments(std::span<const Option> options, std::span<const std::string> words);

  bool has(const std::string& option) const { return values_.contains(option); }
  /// Of the options that were given.
  std::set<std::string> names() const;
  std::optional<std::string> text(const std::string& option) const;
  std::optional<path> file(const std::string& option) const;
  std::optional<double> number(const std::string& option, double low, double high) const;
  std::optional<int> whole_number(const std::string& option, int low, int high) const;
  std::optional<std::string> choice(const std::string& option,
                                    const std::vector<std::string>& choices) const;

  void refuse_both(const std::string& option, const std::string& other) const;

  /// The words that belong to no option.
  const std::vector<std::string>& operands() const { return operands_; }

 private:
  std::map<std::string, std::string> values_;
  std::vector<std::string> operands_;
};

struct Command {
  std::string name;
  std::string synopsis;  ///< What follows the name.
  std::string summary;
  std::vector<Option> options;
  int (*run)(const Arguments&);  ///< Returns the exit status.
};

/// Answers --help, or else runs the command on `words`.
int run(const Command& command, std::span<const std::string> words);

}  // namespace phasor::cli
