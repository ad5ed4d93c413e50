#include "cli/terminal.h"

#include <glib/gi18n-lib.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>

#include "base/owners.h"
#include "cli/messages.h"
#include "files/core/system.h"

namespace phasor::cli {
namespace {

FILE* for_the_user = stderr;

void show_now(const std::string& text) {
  std::fputs(text.c_str(), for_the_user);
  std::fflush(for_the_user);
}

/// Replaces the terminal's current line.
void redraw(const std::string& line) {
  static const bool has_terminal = files::is_terminal(for_the_user);
  if (has_terminal) show_now('\r' + line + "\033[K");
}

}  // namespace

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) < text.size() || std::fflush(stdout) != 0) {
    const char* cause = g_strerror(errno);
    throw Error(message(_("standard output: %s"), cause));
  }
}

void complain(const std::string& text) {
  redraw("");
  show_now("phasor: " + one_line(text) + '\n');
}

bool can_ask() { return files::is_terminal(stdin); }

bool confirm(const std::string& question) {
  show_now(one_line(question) + _(" [y/N] "));
  std::array<char, 64> line = {};
  if (std::fgets(line.data(), line.size(), stdin) == nullptr) return false;
  const char* answer = g_strstrip(line.data());
  return std::ranges::any_of(std::array<const char*, 4>{"y", "yes", _("y"), _("yes")},
                             [=](const char* yes) { return g_ascii_strcasecmp(answer, yes) == 0; });
}

void silence_libraries() {
  if (g_getenv("G_MESSAGES_DEBUG") == nullptr) for_the_user = files::take_over_standard_error();
}

ProgressBar::ProgressBar(const std::string& label) : label_(one_line(label)) {
  constexpr glong kLongest = 44;  // A line that wraps cannot be redrawn.
  if (g_utf8_strlen(label_.c_str(), -1) > kLongest) {
    label_ = Owned<char>(g_utf8_substring(label_.c_str(), 0, kLongest)).get();
  }
  show(0);
}

ProgressBar::~ProgressBar() { redraw(""); }

void ProgressBar::show(double fraction) const {
  constexpr int kBarWidth = 25;
  const int percent = std::clamp(static_cast<int>(100 * fraction), 0, 100);
  const std::string bar(percent * kBarWidth / 100, '#');
  redraw(message("[%-*s] %3d%% %s", kBarWidth, bar.c_str(), percent, label_.c_str()));
}

}  // namespace phasor::cli
