#include "cli/messages.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <array>

#include "base/owners.h"

namespace phasor::cli {

std::string about(const path& file, const std::string& cause) {
  const Owned<char> name(g_filename_display_name(files::to_name(file).c_str()));
  return name.get() + (": " + cause);
}

Error cannot_read(const path& file, const std::string& cause) {
  return Error{about(file, message(_("cannot be read: %s"), cause.c_str()))};
}

Error cannot_write(const path& file, const std::string& cause) {
  return Error{about(file, message(_("cannot be written: %s"), cause.c_str()))};
}

std::string one_line(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return g_ascii_iscntrl(c); }, ' ');
  const Owned<char> valid(g_utf8_make_valid(text.c_str(), -1));
  return g_strchomp(valid.get());
}

std::string take_message(GError* error) {
  return std::unique_ptr<GError, FreeWith<g_error_free>>(error)->message;
}

std::string format_number(const char* format, double number) {
  std::array<char, G_ASCII_DTOSTR_BUF_SIZE> digits{};
  return g_ascii_formatd(digits.data(), digits.size(), format, number);
}

std::string join(const std::vector<std::string>& words) {
  std::string text;
  for (const std::string& word : words) text += (text.empty() ? "" : ", ") + word;
  return text;
}

}  // namespace phasor::cli
