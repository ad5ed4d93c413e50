#include "base/message.h"

#include <algorithm>
#include <cstdarg>

#include "base/owners.h"

namespace phasor {

std::string message(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const Owned<char> text(g_strdup_vprintf(format, arguments));
  va_end(arguments);
  return text.get();
}

std::string quote(std::string_view text) {
  constexpr std::size_t kShown = 48;
  std::string start(text.substr(0, kShown));
  std::ranges::replace_if(
      start, [](char c) { return g_ascii_iscntrl(c); }, '?');
  const Owned<char> valid(g_utf8_make_valid(start.c_str(), -1));
  return '"' + std::string(valid.get()) + (text.size() > kShown ? "...\"" : "\"");
}

}  // namespace phasor
