#include "settings/preset_format.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "base/message.h"
#include "base/owners.h"
#include "settings/declarations.h"

namespace phasor::settings {
namespace {

constexpr std::string_view kVersion = "1";

/// Text other than UTF-16 passes as it is: only a comment can hold more than ASCII.
std::string decode(std::string_view bytes) {
  const bool little = bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == '\0');
  const bool big = bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0');
  if (!little && !big) return std::string(bytes);
  gsize length = 0;
  const Owned<char> text(g_convert(bytes.data(), static_cast<gssize>(bytes.size()), "UTF-8",
                                   big ? "UTF-16BE" : "UTF-16LE", nullptr, &length, nullptr));
  if (!text) throw Error(_("it is not text in UTF-8 or UTF-16"));
  return {text.get(), length};
}

void replace_all(std::string& text, std::string_view old, std::string_view replacement) {
  std::string result;
  std::string_view rest = text;
  for (auto at = rest.find(old); at != std::string_view::npos; at = rest.find(old)) {
    result.append(rest.substr(0, at)).append(replacement);
    rest.remove_prefix(at + old.size());
  }
  text = std::move(result.append(rest));
}

std::string_view trim(std::string_view text) {
  while (!text.empty() && g_ascii_isspace(text.front())) text.remove_prefix(1);
  while (!text.empty() && g_ascii_isspace(text.back())) text.remove_suffix(1);
  return text;
}

/// A "#" within a value in quotation marks, such as a file's name, starts none.
std::size_t start_of_comment(std::string_view line) {
  const std::size_t first = line.find('#');
  const std::size_t equals = line.find('=');
  if (equals >= first || !trim(line.substr(equals + 1)).starts_with('"')) return first;
  const std::size_t closing = line.find('"', line.find('"', equals) + 1);
  return closing == std::string_view::npos ? first : line.find('#', closing);
}

/// Every line, without its comment and the space around it.
std::vector<std::string> lines_of(std::string text) {
  replace_all(text, "\uFEFF", "");   // The byte order mark.
  replace_all(text, "\u00A0", " ");  // Web pages indent with no-break spaces.
  replace_all(text, "\r\n", "\n");
  replace_all(text, "\r", "\n");
  std::vector<std::string> lines;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    lines.emplace_back(trim(line.substr(0, start_of_comment(line))));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
  }
  return lines;
}

std::pair<std::string, std::string_view> name_and_value(std::string_view line) {
  const std::size_t equals = line.find('=');
  if (equals == std::string_view::npos) {
    throw Error(message(_("%s is not of the form \"name = value\""), quote(line).c_str()));
  }
  std::string name(trim(line.substr(0, equals)));
  for (char& c : name) c = c == '_' ? '-' : g_ascii_tolower(c);
  std::string_view value = trim(line.substr(equals + 1));
  if (value.size() > 1 && value.starts_with('"') && value.ends_with('"')) {
    value = value.substr(1, value.size() - 2);
  }
  return {name, value};
}

void check_version(std::string_view name, std::string_view value) {
  if (name != "version") throw Error(_("a preset starts with \"version = 1\""));
  if (value != kVersion) {
    throw Error(message(_("version %s is unknown; the preset may need a newer Phasor"),
                        quote(value).c_str()));
  }
}

Settings parse(std::string_view bytes, Settings settings, bool needs_version, Names* named) {
  const DepthSource before = settings.depth_source();
  Names seen;
  int number = 0;
  for (const std::string& line : lines_of(decode(bytes))) {
    ++number;
    if (line.empty()) continue;
    try {
      const auto [name, value] = name_and_value(line);
      if (seen.contains(name)) throw Error(message(_("%s is set twice"), name.c_str()));
      if (seen.empty() && (needs_version || name == "version")) {
        check_version(name, value);
      } else {
        settings.set_text(name, value);
      }
      seen.insert(name);
    } catch (const Error& error) {
      throw Error(message(_("line %d: %s"), number, error.what()));
    }
  }
  if (seen.empty() && needs_version) throw Error(_("it is empty"));
  settings.add_implied(seen, before);
  settings.validate();
  if (named != nullptr) *named = std::move(seen);
  return settings;
}

}  // namespace

std::string format_preset(const Settings& settings) {
  std::string text = "# Phasor preset\nversion = " + std::string(kVersion) + '\n';
  for (const Declaration& setting : declarations()) {
    std::string value = settings.text(setting.name);
    // A pasted kernel may span lines, and a curve that is not in use may hold anything.
    std::ranges::replace_if(
        value, [](char c) { return g_ascii_iscntrl(c); }, ' ');
    if (value.find('#') != std::string::npos) {
      std::ranges::replace(value, '"', ' ');
      value.insert(0, 1, '"').push_back('"');
    }
    text += std::string(trim(setting.name + (" = " + value))) + '\n';
  }
  return text;
}

Settings parse_preset(std::string_view bytes) { return parse(bytes, {}, true, nullptr); }

Settings parse_changes(std::string_view text, const Settings& base, Names* named) {
  return parse(text, base, false, named);
}

}  // namespace phasor::settings
