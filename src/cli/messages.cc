#include "cli/messages.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <array>
#include <new>
#include <system_error>

#include "base/owners.h"

namespace phasor::cli {

std::string about(const path& file, const std::string& cause) {
  const Owned<char> name(g_filename_display_name(files::to_name(file).c_str()));
  return name.get() + (": " + cause);
}

std::string warning_about(const path& file, const std::string& text) {
  return message(_("warning: %s"), about(file, text).c_str());
}

Error cannot_read(const path& file, const std::string& cause) {
  return Error{about(file, message(_("cannot be read: %s"), cause.c_str()))};
}

Error cannot_write(const path& file, const std::string& cause) {
  return Error{about(file, message(_("cannot be written: %s"), cause.c_str()))};
}

bool is_lack_of_memory(const std::exception& error) {
  const auto* of_system = dynamic_cast<const std::system_error*>(&error);
  return dynamic_cast<const std::bad_alloc*>(&error) != nullptr ||
         (of_system != nullptr && (of_system->code() == std::errc::resource_unavailable_try_again ||
                                   of_system->code() == std::errc::not_enough_memory));
}

std::string lack_of_memory() { return _("there is not enough memory"); }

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
