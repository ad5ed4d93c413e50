#include "cli/command.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <memory>
#include <sstream>

#include "base/owners.h"
#include "cli/terminal.h"
#include "kernel/number.h"

namespace phasor::cli {
namespace {

using Strings = std::unique_ptr<char*, FreeWith<g_strfreev>>;

/// Breaks `text` into indented lines that fit a terminal.
std::string wrap(const std::string& text, std::size_t indent) {
  constexpr glong kColumns = 79;
  std::string lines;
  std::string line;
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    if (!line.empty() && g_utf8_strlen((line + word).c_str(), -1) >= kColumns) {
      lines += line + '\n';
      line.clear();
    }
    line += std::string(line.empty() ? indent : 1, ' ') + word;
  }
  return lines + line + '\n';
}

std::string help(const Command& command) {
  std::string text =
      message(_("Usage: phasor %s %s"), command.name.c_str(), command.synopsis.c_str()) + "\n\n" +
      wrap(command.summary, 0) + '\n';
  for (const Option& option : command.options) {
    text += option.letter == '\0' ? "  --" : message("  -%c, --", option.letter);
    text += option.name + (option.placeholder.empty() ? "" : " ") + option.placeholder + '\n';
    text += wrap(option.help, 6);
  }
  return text;
}

}  // namespace

Arguments::Arguments(std::span<const Option> options, std::span<const std::string> words) {
  struct Slot {
    char* value = nullptr;
    gboolean on = FALSE;
  };
  std::vector<Slot> slots(options.size());
  std::vector<GOptionEntry> entries;
  // As file names, values arrive byte for byte. GLib would recode strings from the locale.
  for (std::size_t i = 0; i < options.size(); ++i) {
    const bool is_switch = options[i].placeholder.empty();
    entries.push_back({options[i].name.c_str(), options[i].letter, 0,
                       is_switch ? G_OPTION_ARG_NONE : G_OPTION_ARG_FILENAME,
                       is_switch ? static_cast<void*>(&slots[i].on) : &slots[i].value, "", ""});
  }
  char** rest = nullptr;
  entries.push_back({G_OPTION_REMAINING, '\0', 0, G_OPTION_ARG_FILENAME_ARRAY, &rest, "", ""});
  entries.emplace_back();

  const std::unique_ptr<GOptionContext, FreeWith<g_option_context_free>> context(
      g_option_context_new(nullptr));
  g_option_context_set_help_enabled(context.get(), FALSE);
  g_option_context_add_main_entries(context.get(), entries.data(), nullptr);
  char** argv = g_new0(char*, words.size() + 2);
  argv[0] = g_strdup("phasor");
  for (std::size_t i = 0; i < words.size(); ++i) argv[i + 1] = g_strdup(words[i].c_str());
  GError* error = nullptr;
  const bool parsed = g_option_context_parse_strv(context.get(), &argv, &error);
  g_strfreev(argv);
  if (!parsed) throw UsageError(take_message(error));

  const Strings operands(rest);
  if (operands) operands_.assign(rest, rest + g_strv_length(rest));
  for (std::size_t i = 0; i < options.size(); ++i) {
    const Owned<char> value(slots[i].value);
    if (value || slots[i].on) values_[options[i].name] = value ? value.get() : "";
  }
}

std::set<std::string> Arguments::names() const {
  std::set<std::string> given;
  for (const auto& [name, value] : values_) given.insert(name);
  return given;
}

std::optional<std::string> Arguments::text(const std::string& option) const {
  return has(option) ? std::optional(values_.at(option)) : std::nullopt;
}

std::optional<path> Arguments::file(const std::string& option) const {
  return has(option) ? std::optional(files::to_path(values_.at(option))) : std::nullopt;
}

std::optional<double> Arguments::number(const std::string& option, double low, double high) const {
  if (!has(option)) return std::nullopt;
  const std::string& word = values_.at(option);
  const std::optional<double> value = kernel::parse_number(word);
  if (value && *value >= low && *value <= high) return value;
  throw UsageError(message(_("--%s: %s is not a number from %s to %s"), option.c_str(),
                           quote(word).c_str(), format_number("%.10g", low).c_str(),
                           format_number("%.10g", high).c_str()));
}

std::optional<int> Arguments::whole_number(const std::string& option, int low, int high) const {
  const std::optional<double> value = number(option, low, high);
  if (!value) return std::nullopt;
  if (*value == std::floor(*value)) return static_cast<int>(*value);
  throw UsageError(message(_("--%s: %s is not a whole number"), option.c_str(),
                           quote(values_.at(option)).c_str()));
}

std::optional<std::string> Arguments::choice(const std::string& option,
                                             const std::vector<std::string>& choices) const {
  if (!has(option)) return std::nullopt;
  for (const std::string& choice : choices) {
    if (g_ascii_strcasecmp(choice.c_str(), values_.at(option).c_str()) == 0) return choice;
  }
  throw UsageError(message(_("--%s: %s is not one of %s"), option.c_str(),
                           quote(values_.at(option)).c_str(), join(choices).c_str()));
}

void Arguments::refuse_both(const std::string& option, const std::string& other) const {
  if (!has(option) || !has(other)) return;
  throw UsageError(message(_("--%s and --%s exclude each other"), option.c_str(), other.c_str()));
}

int run(const Command& command, std::span<const std::string> words) {
  std::vector<Option> options = command.options;
  options.push_back({"help", "", "", 'h'});
  const Arguments arguments(options, words);
  if (!arguments.has("help")) return command.run(arguments);
  print(help(command));
  return EXIT_SUCCESS;
}

}  // namespace phasor::cli
